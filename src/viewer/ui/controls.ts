// The controls of the panels. All are the browser's own, so all work from the keyboard.
import { type Child, h, svg } from './dom.js';

const MOST_LISTED = 200;

const ICONS = {
  close: 'M4 4l8 8M12 4l-8 8',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  previous: 'M10 4L6 8l4 4',
  next: 'M6 4l4 4-4 4',
  first: 'M12 4L8 8l4 4M4 4v8',
  last: 'M4 4l4 4-4 4M12 4v8',
  undo: 'M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7',
  redo: 'M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9',
  rollBack: 'M3 6a5.5 5.5 0 11-.2 3.5M2.5 2.5V6H6M8.2 5.2v3l2 1.3',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
};

/** A titled part of a panel. */
export function section(title: string, ...children: Child[]): HTMLElement {
  return h('section', { 'aria-label': title }, h('h2', {}, title), children);
}

/** Controls side by side. */
export function row(...children: Child[]): HTMLElement {
  return h('div.row', {}, children);
}

/** A quiet remark. */
export function hint(...children: Child[]): HTMLElement {
  return h('p.hint', {}, children);
}

/** A button with words. */
export function button(text: Child, onclick: () => unknown, look = 'plain'): HTMLButtonElement {
  return h('button', { type: 'button', class: look, onclick }, text);
}

/** A button with a picture, whose label is for tooltips and screen readers. */
export function iconButton(
  icon: keyof typeof ICONS,
  label: string,
  onclick: () => unknown,
  disabled = false,
): HTMLButtonElement {
  const picture = svg('svg', { viewBox: '0 0 16 16' }, svg('path', { d: ICONS[icon] }));
  return h(
    'button.icon',
    { type: 'button', title: label, 'aria-label': label, disabled, onclick },
    picture,
  );
}

/** A line of a list, which may be the chosen one. */
export function entry(
  isChosen: boolean,
  onclick: () => unknown,
  ...children: Child[]
): HTMLElement {
  return h('button.entry', { type: 'button', 'aria-pressed': isChosen, onclick }, children);
}

/** A list of the first of some things, and how many more there are. */
export function shortList<T>(all: readonly T[], rowOf: (one: T, at: number) => Child): HTMLElement {
  const rest = all.length - MOST_LISTED;
  return h(
    'ul.list.short',
    {},
    all.slice(0, MOST_LISTED).map((one, at) => h('li', {}, rowOf(one, at))),
    rest > 0 && h('li', {}, hint(`And ${short(rest)} more.`)),
  );
}

/** A control with its name beside it. */
export function field(label: string, control: HTMLElement, ...more: Child[]): HTMLElement {
  if (!control.hasAttribute('aria-label')) control.setAttribute('aria-label', label);
  return h('label.field', {}, h('span', {}, label), control, more);
}

/** A line of text. `onChange` is called once it is entered. */
export function textInput(
  value: string,
  onChange?: (text: string) => unknown,
  placeholder?: string,
): HTMLInputElement {
  const onchange = onChange && (() => onChange(input.value.trim()));
  const input: HTMLInputElement = h('input', {
    type: 'text',
    spellcheck: 'false',
    value,
    placeholder,
    onchange,
  });
  return input;
}

/** A menu of values, each with its text. */
export function menu<Value extends string>(
  choices: readonly (Value | [Value, string])[],
  onChange?: (value: Value) => unknown,
  chosen?: Value,
): HTMLSelectElement {
  const options = choices.map((choice) => {
    const [value, text] = Array.isArray(choice) ? choice : [choice, choice];
    return h('option', { value, selected: value === chosen }, text);
  });
  const select: HTMLSelectElement = h(
    'select',
    { onchange: () => onChange?.(select.value as Value) },
    options,
  );
  return select;
}

/** Buttons side by side, of which one is pressed. */
export function choices<Value extends string>(
  label: string,
  values: readonly Value[],
  chosen: string,
  choose: (value: Value) => unknown,
): HTMLElement {
  const buttons = values.map((value) =>
    h('button', { 'aria-pressed': value === chosen, onclick: () => choose(value) }, value),
  );
  return h('div.choices', { role: 'group', 'aria-label': label }, buttons);
}

/** A slider. `onInput` follows it as it moves. */
export function slider(
  range: { min: number; max: number; step: number; value: number },
  onInput: (value: number) => unknown,
): HTMLInputElement {
  const oninput = () => onInput(input.valueAsNumber);
  const input: HTMLInputElement = h('input', { type: 'range', ...range, oninput });
  return input;
}

/** A box to tick, with its words. */
export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => unknown) {
  const onchange = () => onChange(input.checked);
  const input: HTMLInputElement = h('input', { type: 'checkbox', checked, onchange });
  return h('label.check', {}, input, label);
}

/** A patch of colour. */
export function swatch(color: string, text = ''): HTMLElement {
  return h(text ? 'span.badge' : 'span.swatch', { style: `background: ${color}` }, text);
}

/** Names and their values. */
export function facts(entries: [name: string, value: Child][]): HTMLElement {
  const rows = entries.map(([name, value]) => [h('dt', { title: name }, name), h('dd', {}, value)]);
  return h('dl', {}, rows);
}

/** Measurements, by name. */
export function figures(values: Record<string, number>): HTMLElement {
  return facts(Object.entries(values).map(([name, value]) => [name, short(value)]));
}

/** A number in as few digits as a panel has room for. */
export function short(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4))
    return Number(value.toPrecision(5)).toExponential();
  return value.toLocaleString(
    'en',
    size < 1e5 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 },
  );
}

/** A distance, to three digits. */
export function rough(value: number): string {
  return short(Number(value.toPrecision(3)));
}

/** A number of things, as in "1 dart" and "3 darts". */
export function counted(amount: number, one: string, many = `${one}s`): string {
  return `${short(amount)} ${amount === 1 ? one : many}`;
}

/** The numbers in a text, with commas or spaces between. Refuses anything else. */
export function typedNumbers(text: string, label: string, length?: number): number[] {
  const values = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (values.every(Number.isFinite) && values.length === (length ?? values.length)) return values;
  const wanted = length === 1 ? 'a number' : `${length ?? 'some'} numbers with commas between`;
  throw new Error(`${label} needs ${wanted}, not "${text}".`);
}

/** The distance in a text, or undefined if it is blank. */
export function typedDistance(text: string, label: string): number | undefined {
  if (!text) return undefined;
  if (Number.isFinite(Number(text)) && Number(text) >= 0) return Number(text);
  throw new Error(`${label} needs a distance of zero or more, not "${text}".`);
}
