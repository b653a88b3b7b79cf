import {create} from '../dom.js';
import {row, type Form} from '../Form.js';

/** The drag events that one of our elements has answered. */
const taken = /* @__PURE__ */ new WeakSet<Event>();

/** A button that lets the user pick files. */
export function filePicker(form: Form, label: string, read: (files: File[]) => void): HTMLElement {
  const picker = create('input', '', {type: 'file', multiple: true, hidden: true, ariaLabel: label});
  picker.onchange = () => {
    if (picker.files?.length) read([...picker.files]);
    // The same file can then be picked again.
    picker.value = '';
  };
  return row(
    form.button(label, () => picker.click()),
    picker,
  );
}

/** Has an element take the files that are dropped on it, before any element around it can. Returns the way to stop. */
export function acceptDrops(element: HTMLElement, read: (files: File[]) => void): () => void {
  const types = ['dragover', 'dragleave', 'drop'] as const;
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    const isTaken = taken.has(event);
    taken.add(event);
    event.preventDefault();
    element.classList.toggle('cartograph-dropping', event.type === 'dragover' && !isTaken);
    if (event.type === 'drop' && !isTaken && event.dataTransfer.files.length) read([...event.dataTransfer.files]);
  };
  for (const type of types) element.addEventListener(type, onDrag);
  return () => {
    for (const type of types) element.removeEventListener(type, onDrag);
    element.classList.remove('cartograph-dropping');
  };
}
