export function byId<E extends Element = HTMLInputElement>(id: string): E {
  return document.getElementById(id) as unknown as E;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Element[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A line with y up. */
export function svgLine(line: number[][], attributes: Record<string, string | number>): SVGElement {
  return svgElement('path', {d: `M${line.map(([x, y]) => `${x} ${-y}`).join(' ')}`, fill: 'none', ...attributes});
}

export function viewBoxOf(line: number[][], margin: number): string {
  const [xs, ys] = [line.map(([x]) => x), line.map(([, y]) => -y)];
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return [left, top, Math.max(...xs) + margin - left, Math.max(...ys) + margin - top].join(' ');
}

/** The contour of Vaníček and Woolnough's Figure 3.1, in micrometres. */
export async function digitisedContour(): Promise<number[][]> {
  const text = await (await fetch('data/digitised-contour.csv')).text();
  return text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));
}

export function save(text: string, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([text])),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
