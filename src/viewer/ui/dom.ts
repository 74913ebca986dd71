// Elements from calls. Strings only ever become text nodes, so nothing in a file can become markup.

/** What an element may hold. `false` and `undefined` stand for nothing. */
export type Child = Node | string | false | undefined | Child[];

type Attributes = Record<
  string,
  string | number | boolean | undefined | ((event: never) => unknown)
>;

/** An HTML element. `tag` may have classes, as in `p.hint`; attributes named `on…` are listeners. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag | `${Tag}.${string}`,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [name, ...classes] = tag.split('.');
  const element = document.createElement(name as Tag);
  if (classes.length > 0) element.classList.add(...classes);
  return equip(element, attributes, children);
}

/** An SVG element. */
export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return equip(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Replaces an element's children. Its lists stay scrolled as they were, and the focus goes to the
 * new control of the same name, or else to the one before its place.
 */
export function refill(element: Element, ...children: Child[]): void {
  const nameOf = (control: Element) => control.getAttribute('aria-label') ?? control.textContent;
  const lists = () => [element, ...element.querySelectorAll('.list')];
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const enabled = () => [...element.querySelectorAll<HTMLElement>(':enabled')];
  const rank = focused ? enabled().indexOf(focused as HTMLElement) : 0;
  const scrolls = lists().map(({ scrollTop }) => scrollTop);
  element.replaceChildren(...flatten(children));
  for (const [i, list] of lists().entries()) list.scrollTop = scrolls[i] ?? 0;
  if (!focused) return;
  const controls = enabled();
  const heir = controls.find((control) => nameOf(control) === nameOf(focused));
  (heir ?? controls[rank - 1] ?? controls[0])?.focus({ preventScroll: true });
}

/** Hands a file to the browser's downloads. */
export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function equip<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function')
      element.addEventListener(name.slice(2), value as EventListener);
    else if (typeof value === 'boolean' && !name.startsWith('aria-'))
      element.toggleAttribute(name, value);
    else if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...flatten(children));
  return element;
}

function flatten(children: Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? flatten(child) : child || []));
}
