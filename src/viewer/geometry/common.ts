// The controls that several views of geometry share.

import { operandName } from '../../labels/expression.js';
import { Cancelled } from '../engine.js';
import { saverControls } from '../files.js';
import type { Stage } from '../stage/stage.js';
import { nthColor } from '../ui/colors.js';
import { checkbox, field, figures, hint, slider, swatch } from '../ui/controls.js';
import { type Child, h } from '../ui/dom.js';
import type { Shell } from '../view.js';
import type { BooleanJob, CellsJob, Outcome } from '../worker/jobs.js';
import type { Project } from './project.js';

/** An operand's letter, on its colour. */
export function badgeOf(operand: number): HTMLElement {
  return swatch(nthColor(operand), operandName(operand));
}

/** Shows the answer to a job; or if it is refused, that there is none, so that no old one stays. */
export async function showAnswer<Result>(
  answer: Promise<Result>,
  show: (result: Result | undefined) => void,
): Promise<void> {
  try {
    show(await answer);
  } catch (error) {
    if (!(error instanceof Cancelled)) show(undefined);
    throw error;
  }
}

/** The figures of a result. */
export function summaryOf(result: Outcome | undefined): HTMLElement {
  return result ? figures(result.figures) : hint('There is no result.');
}

/** A menu of formats, and a button that saves the result of a job in the chosen one. */
export function downloadControls(
  { engine, status }: Shell,
  project: Project,
  stem: string,
  jobOf: () => BooleanJob | CellsJob,
): Child {
  const { dimension } = project;
  const hasAttributes = project.operands.some(
    ({ data }) =>
      !Array.isArray(data) &&
      data.features.some(
        ({ id, properties }) => id !== undefined || Object.keys(properties ?? {}).length > 0,
      ),
  );
  let keepsAttributes = hasAttributes;
  const choice = checkbox('As an overlay, with attributes', keepsAttributes, (isOn) => {
    keepsAttributes = isOn;
  });
  const saver = saverControls(status, {
    label: 'Download',
    dimension,
    usual: dimension === 2 ? '.geojson' : stem === 'result' ? '.stl' : '.obj',
    isForMeshers: stem === 'blocks',
    stem: () => (keepsAttributes ? 'overlay' : stem),
    write: (name) => engine.call('save', { ...jobOf(), keepsAttributes }, name),
  });
  return [hasAttributes && choice, saver];
}

/** A slider that stretches z from 1 to 100 times. It sets the stage's scale at once. */
export function exaggerationControl(project: Project, stage: Stage): HTMLElement {
  const shown = h('output');
  const apply = (power: number) => {
    project.exaggeration = Number((10 ** power).toPrecision(2));
    stage.zScale = project.exaggeration * project.upward;
    shown.value = `×${project.exaggeration}`;
    stage.refit();
  };
  const value = Math.log10(project.exaggeration);
  apply(value);
  return field('Stretch z', slider({ min: 0, max: 2, step: 0.05, value }, apply), shown);
}

/** What the pointer does to the camera. */
export function cameraHelp({ dimension }: Project): string {
  return dimension === 2 ? 'Drag to pan, scroll to zoom.' : 'Drag to turn, with Shift to pan.';
}
