import {createContext} from '../../renderers/canvas.js';
import {download, type DownloadOptions} from '../download.js';

/** An image to trace: an address, a file, an element or pixels. */
export type TraceableImage = string | URL | Blob | HTMLCanvasElement | HTMLImageElement | ImageBitmap | ImageData;

/** A `viewBox` with a side under this is surely not in pixels. */
const MIN_SVG_SIDE = 16;

/** An image in a form that can be posted to the worker. */
export async function loadImage(image: TraceableImage, options: DownloadOptions): Promise<ImageData | ImageBitmap> {
  const source = typeof image === 'string' || image instanceof URL ? await download(image, options) : image;
  if (source && 'data' in source) return source;
  try {
    if (source instanceof Blob) return await decodeFile(source);
    // An element may belong to another window, where `instanceof` would not know it.
    if (source && 'naturalWidth' in source) return await decodeElement(source);
    return await createImageBitmap(source);
  } catch (error) {
    throw new Error(`The image cannot be read: ${(error as Error).message}`, {cause: error});
  }
}

/** Browsers decode SVG only through an element, and only if it has the right media type. */
async function decodeFile(file: Blob): Promise<ImageBitmap> {
  const isMarkup = /^\s*</.test(await file.slice(0, 256).text());
  if (!isMarkup) return createImageBitmap(file);
  const element = new Image();
  element.src = URL.createObjectURL(new Blob([withSize(await file.text())], {type: 'image/svg+xml'}));
  try {
    return await decodeElement(element);
  } finally {
    URL.revokeObjectURL(element.src);
  }
}

/** Gives an SVG that has no size of its own that of its `viewBox`. Browsers differ in the size that they would assume. */
function withSize(svg: string): string {
  return svg.replace(/<svg\b[^>]*/, (tag) => {
    const valueOf = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] ?? '';
    const hasSize = ['width', 'height'].every((name) => /^[^%]+$/.test(valueOf(name)));
    const [, , width, height] = valueOf('viewBox')
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    if (hasSize || !(width > 0 && height > 0)) return tag;
    if (Math.min(width, height) < MIN_SVG_SIDE) {
      throw new Error(`its viewBox of ${width} × ${height} is too few pixels, so give the SVG a width and a height`);
    }
    const withoutSize = tag.replace(/\s(width|height)\s*=\s*("[^"]*"|'[^']*')/g, '');
    return withoutSize.replace('<svg', `<svg width="${width}" height="${height}"`);
  });
}

async function decodeElement(element: HTMLImageElement): Promise<ImageBitmap> {
  if (!element.complete) await endOfLoading(element);
  const {naturalWidth: width, naturalHeight: height} = element;
  if (!width || !height) throw new Error('it failed to load, or has no size');
  try {
    return await createImageBitmap(element);
  } catch {
    // An SVG that states no width and height is refused there, but can be drawn at the size that the browser gave it.
    const context = createContext(width, height);
    context.drawImage(element, 0, 0, width, height);
    return createImageBitmap(context.canvas);
  }
}

/** `decode()` would be the usual way to wait, but it rejects large images that load well. */
function endOfLoading(element: HTMLImageElement): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      element.removeEventListener('load', end);
      element.removeEventListener('error', end);
      resolve();
    };
    element.addEventListener('load', end);
    element.addEventListener('error', end);
  });
}
