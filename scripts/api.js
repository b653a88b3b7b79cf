// Writes the API reference with TypeDoc, as typedoc.json describes it.
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {Application, Converter} from 'typedoc';
import {root} from './programs.js';

/** Throws at any warning, such as one for a type that an option names but no entry exports. */
export async function writeApi(folder) {
  const typedoc = await Application.bootstrapWithPlugins({options: path.join(root, 'typedoc.json'), out: folder});
  // A parameter that is destructured has no name of its own.
  typedoc.converter.on(Converter.EVENT_CREATE_SIGNATURE, (_, {parameters = []}) => {
    for (const parameter of parameters.filter(({name}) => name === '__namedParameters')) {
      parameter.name = parameter.type?.name?.match(/[A-Z][a-z]+$/)?.[0].toLowerCase() ?? 'value';
    }
  });
  const project = await typedoc.convert();
  if (project) typedoc.validate(project);
  if (!project || typedoc.logger.hasWarnings() || typedoc.logger.hasErrors())
    throw new Error('TypeDoc found the faults above');
  // Members stay in the source's order, with each setter by its getter, but an index is easier to search by name.
  for (const {children} of project.children.flatMap(({groups}) => groups))
    children.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  await typedoc.generateOutputs(project);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeApi(path.join(root, 'docs/api'));
