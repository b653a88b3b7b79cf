import type {Patch} from '../../algorithms/edit/Patch.js';
import {TinEditor} from '../../algorithms/edit/TinEditor.js';
import {withCode} from '../../algorithms/notices.js';
import {reportFailure} from '../FailureEvent.js';
import {sendSurface, type LoadedSurface} from '../surface/loadSurface.js';
import {checkSurface, type SurfaceSource} from '../surface/SurfaceSource.js';

/**
 * The editor of the surface that a source has now. It works in the coordinates of `getTin()`, and the source's layers
 * and controls follow each edit. It stops working once another surface has been loaded.
 */
export function editorOf(source: SurfaceSource): TinEditor {
  const loaded = editable(checkSurface(source));
  const {whole} = loaded;
  if (whole.editor) return whole.editor;
  const editor = new TinEditor(loaded.tin);
  editor.watcher = {
    before() {
      if (editable(source).whole !== whole)
        throw cannotEdit('The source has loaded another surface since this editor was made');
    },
    after: (patch) => showEdit(source, editor, patch),
  };
  whole.editor = editor;
  whole.savedState = editor.state;
  return editor;
}

function editable({loaded, file, isLoading}: SurfaceSource): LoadedSurface {
  if (isLoading) throw cannotEdit('The surface cannot be edited while it is loading');
  if (!loaded) throw cannotEdit('There is no surface to edit');
  // Either would be made again at the next change of what it follows.
  if (file?.input.source) throw cannotEdit('This surface follows its features, so edit those instead');
  if (!file) throw cannotEdit('A difference follows its two surfaces, so edit those instead');
  return loaded;
}

function cannotEdit(message: string): Error {
  return withCode(new Error(message), 'impossible-edit');
}

function showEdit(source: SurfaceSource, editor: TinEditor, patch?: Patch): void {
  const loaded = source.loaded as LoadedSurface;
  const {client} = loaded;
  const revision = (loaded.tin.parts.revision ?? 0) + 1;
  const onError = (error: Error): void => {
    if (error.name === 'AbortError') return;
    client.stop();
    reportFailure(source, error);
  };
  const tin = editor.toTin();
  tin.parts.revision = revision;
  client.restore = (call) => sendSurface(tin.parts, call);
  // A worker that has been stopped is given the whole surface when it starts again.
  if (!patch) client.stop();
  else for (const worker of client.all) worker.call('editSurface', patch, revision).catch(onError);
  source.show({...loaded, tin});
  source.changed();
}
