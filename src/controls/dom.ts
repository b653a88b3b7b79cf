type Child = Node | string | false | undefined;

/** An element with a prefixed class. Strings become text, never HTML. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name = '',
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  if (name) element.className = name.replace(/\S+/g, 'cartograph-$&');
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

export function createSvg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Element[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A line icon from a path on a square of 16. */
export function icon(path: string): SVGElement {
  return createSvg(
    'svg',
    {viewBox: '0 0 16 16', 'aria-hidden': 'true', class: 'cartograph-icon'},
    createSvg('path', {d: path}),
  );
}

/** Has the browser download something as a file. */
export function save(content: Blob | string, name: string): void {
  const url = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  create('a', '', {href: url, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(url));
}

/** Puts counts into a label, wherever it has their names in braces. */
export function fillIn(label: string, counts: Record<string, number>): string {
  return label.replace(/\{(\w+)\}/g, (placeholder, name: string) => counts[name]?.toLocaleString() ?? placeholder);
}

/** A volume or an area, with fewer decimals as it grows. */
export function formatAmount(value: number): string {
  const size = Math.abs(value);
  const decimals = [10, 1000].filter((limit) => size < limit).length;
  // Adding 0 takes the sign from a number that rounds to -0.
  return (Number(value.toFixed(decimals)) + 0).toLocaleString(undefined, {minimumFractionDigits: decimals});
}
