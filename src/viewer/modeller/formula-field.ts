// Formulas as text, with a slider for each plain number in them.
import type { Formula, Sketch, SketchPoint, Step } from '../../parametric/index.js';
import { field, slider, textInput } from '../ui/controls.js';
import { type Child, h } from '../ui/dom.js';

/** The parameters of features that count something. */
const COUNTS = ['count', 'segments', 'tubeSegments'];

/** Where the values of a field go. */
export interface FormulaSink {
  /** A slider is on its way. */
  preview(formula: Formula): void;
  commit(formula: Formula, isFromSlider: boolean): void;
}

/** A formula as it is typed. */
export function spellFormula(formula: Formula): string {
  return typeof formula === 'object' ? formula.join(', ') : String(formula);
}

/** A number, `true` or `false`, an expression, or three numbers or expressions with commas between. */
export function readFormula(text: string): Formula {
  const parts = [''];
  let depth = 0;
  for (const mark of text) {
    depth += Number('(['.includes(mark)) - Number(')]'.includes(mark));
    if (mark === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += mark;
  }
  const values = parts.map((part) => (part.trim() && Number.isFinite(+part) ? +part : part.trim()));
  if (values.length > 1) return values;
  return values[0] === 'true' || values[0] === 'false' ? values[0] === 'true' : values[0];
}

/** A sketch as it is typed: a point on each line, and an empty line before each hole. */
export function spellSketch(sketch: Sketch): string {
  return sketch.map((ring) => Object.values(ring).map(spellFormula).join('\n')).join('\n\n');
}

/** The rings that `spellSketch` would spell so. */
export function readSketch(text: string): SketchPoint[][] {
  const pointOf = (line: string): SketchPoint => {
    const point = readFormula(line);
    if (typeof point === 'object' && point.length === 2) return [point[0], point[1]];
    throw new Error(
      `A point of a sketch needs x and y with a comma between, not "${line.trim()}".`,
    );
  };
  return text
    .trim()
    .split(/\n\s*\n/)
    .map((ring) => ring.split('\n').map(pointOf));
}

/** A box for the text of a sketch. */
export function sketchField(
  text: string,
  onChange: (text: string) => unknown,
): HTMLTextAreaElement {
  const title = 'The sketch: x, y on each line. An empty line starts a hole.';
  const onchange = () => onChange(box.value);
  const box: HTMLTextAreaElement = h(
    'textarea.code',
    { 'aria-label': 'Sketch', title, rows: 6, spellcheck: 'false', onchange },
    text,
  );
  return box;
}

/** Whether a parameter of a step counts something. */
export function isCount(name: string): boolean {
  return COUNTS.includes(name);
}

/** The parameters of a model that a count is worked out from, with nothing to round them. */
export function countingParameters(
  steps: readonly Step[],
  parameters: Readonly<Record<string, Formula>>,
): Set<string> {
  const namesIn = (formula: Formula | undefined): string[] =>
    typeof formula === 'string' && !/\b(floor|ceil|round)\b/.test(formula)
      ? (formula.match(/\w+/g) ?? []).filter((word) => Object.hasOwn(parameters, word))
      : [];
  const counts = steps.flatMap((step) =>
    'feature' in step ? COUNTS.map((name) => step.params[name]) : [],
  );
  const names = new Set(counts.flatMap(namesIn));
  for (const name of names) for (const source of namesIn(parameters[name])) names.add(source);
  return names;
}

/** A field for a formula, and its sliders. With `isWhole`, they stop at whole numbers only. */
export function formulaField(
  label: string,
  first: Formula,
  sink: FormulaSink,
  isWhole: boolean,
  more?: Child,
): HTMLElement {
  let formula = first;
  const input = textInput(spellFormula(formula), (text) => sink.commit(readFormula(text), false));
  const sliderFor = (value: number, name: string, withValue: (value: number) => Formula) => {
    const control = slider(
      isWhole && Number.isInteger(value) ? wholeRangeFor(value) : rangeFor(value),
      (moved) => {
        formula = withValue(moved);
        input.value = spellFormula(formula);
        sink.preview(formula);
      },
    );
    control.onchange = () => sink.commit(formula, true);
    control.setAttribute('aria-label', `Slide ${name}`);
    return control;
  };
  const sliders =
    typeof first === 'object'
      ? first.map(
          (part, k) =>
            typeof part === 'number' &&
            sliderFor(part, `${label} ${'xyz'[k]}`, (value) =>
              (formula as number[]).with(k, value),
            ),
        )
      : typeof first === 'number' && sliderFor(first, label, (value) => value);
  return h('div.formula', {}, field(label, input, more), h('div.sliders', {}, sliders));
}

/** From nothing to a round number about twice the value. Zero may go either way. */
function rangeFor(value: number) {
  const magnitude = 10 ** Math.floor(Math.log10(2 * Math.abs(value) || 1));
  const reach =
    Math.abs(value) < 1 && Math.abs(value) >= 0.1
      ? 1
      : Math.ceil((2 * Math.abs(value)) / magnitude || 1) * magnitude;
  const step = Number((magnitude / 100).toPrecision(1));
  return { min: value > 0 ? 0 : -reach, max: value < 0 ? 0 : reach, step, value };
}

function wholeRangeFor(value: number) {
  return { min: Math.min(1, value), max: Math.max(8, 2 * value), step: 1, value };
}
