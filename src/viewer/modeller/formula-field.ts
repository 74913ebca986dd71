// Formulas as text, with a slider for each plain number in them.
import type { Formula } from '../../parametric/index.js';
import { field, slider, textInput } from '../ui/controls.js';
import { type Child, h } from '../ui/dom.js';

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

/** A field for a formula, and its sliders. */
export function formulaField(
  label: string,
  first: Formula,
  sink: FormulaSink,
  more?: Child,
): HTMLElement {
  let formula = first;
  const input = textInput(spellFormula(formula), (text) => sink.commit(readFormula(text), false));
  const sliderFor = (value: number, name: string, withValue: (value: number) => Formula) => {
    const control = slider(rangeFor(value), (moved) => {
      formula = withValue(moved);
      input.value = spellFormula(formula);
      sink.preview(formula);
    });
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
