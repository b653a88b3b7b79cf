import {readFileSync} from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import {root} from './programs.js';

const ENTRIES = {
  'ol-cartograph': 'index',
  'ol-cartograph/algorithms': 'algorithms/index',
  'ol-cartograph/formats': 'formats/index',
};

const INTRODUCTION = `# API reference

\`npm run api\` generates this page from the source, and a test fails when the two differ. Classes also have what they
inherit from OpenLayers.`;

/** Every public declaration, those that they refer to, and the stylesheet's names, as Markdown. */
export function describeApi() {
  const dist = path.join(root, 'dist');
  const files = Object.values(ENTRIES).map((entry) => path.join(dist, `${entry}.d.ts`));
  const program = ts.createProgram(files, {module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true});
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const statementOf = ({declarations: [node] = []}) =>
    node && ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const exported = files.map((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(resolve),
  );

  const all = new Set(exported.flat());
  const gather = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const statement = symbol && statementOf(resolve(symbol));
    if (
      statement?.parent &&
      ts.isSourceFile(statement.parent) &&
      path.resolve(statement.parent.fileName).startsWith(dist)
    )
      all.add(resolve(symbol));
    ts.forEachChild(node, gather);
  };
  for (const symbol of all) gather(statementOf(symbol));

  const entryOf = (symbol) => {
    const code = statementOf(symbol)
      .getFullText()
      .replace(/^(export )?(declare )?/gm, '')
      .replace(/^( *\/\*\*((?!\*\/)[^])*\*\/\n)? *private .*\n/gm, '')
      .replace(/^ +/gm, (indent) => indent.slice(Math.floor(indent.length / 2)));
    return `### ${symbol.name}\n\n\`\`\`ts\n${code.trim()}\n\`\`\``;
  };
  const sectionOf = (title, symbols) => [
    `## ${title}`,
    ...symbols.toSorted((a, b) => +(a.name > b.name) - +(a.name < b.name)).map(entryOf),
  ];
  const css = readFileSync(path.join(dist, 'style.css'), 'utf8');
  const namesOf = (pattern) =>
    [...new Set(css.match(pattern))]
      .sort()
      .map((name) => `\`${name}\``)
      .join(', ');
  return `${[
    INTRODUCTION,
    ...Object.keys(ENTRIES).flatMap((name, i) => sectionOf(name, exported[i])),
    ...sectionOf(
      'Types that are referred to, but not exported',
      [...all].filter((symbol) => !exported.flat().includes(symbol)),
    ),
    '## ol-cartograph/style.css',
    `Variables: ${namesOf(/--cartograph-[\w-]+/g)}.`,
    `Classes: ${namesOf(/\.cartograph-[\w-]+/g)}.`,
  ].join('\n\n')}\n`;
}
