import { within } from '../../base/errors.js';
import { totalSnapping } from '../../base/tolerance.js';
import { Model, type StepReport } from '../../parametric/index.js';
import type { Call } from '../call.js';
import type { Command, Report } from '../command.js';
import { ASCII_FLAG, OUTPUT_FLAG, Output } from '../outputs.js';
import { withSnapping } from '../snapping.js';
import { columns, count } from '../words.js';
import {
  describeMeasures,
  dispatch,
  measure,
  meshToWrite,
  readText,
  settings,
} from './rules-shared.js';

/** `corefine model run`. */
export const command: Command = {
  usage: ['model run FILE [--set NAME=VALUE]... [-o OUT]'],
  about:
    'Replays the steps of a model file, each on the cells that its names match now, and writes ' +
    'each body as a part. A step that matches nothing is skipped, and one whose cell is in doubt runs; both get a warning.',
  flags: {
    ...OUTPUT_FLAG,
    ...ASCII_FLAG,
    set: {
      value: 'NAME=VALUE',
      repeats: true,
      help: 'a parameter: a number, X,Y,Z or an expression',
    },
    body: { value: 'NAME', help: 'take only this body' },
    inner: { help: 'also write the faces between volumes' },
    explain: { help: 'say what each name matched, and why' },
  },
  run: (call) => dispatch(call, { run }),
};

function run(call: Call): Report {
  const [path] = call.expect(1, 1);
  const output = Output.of(call, 3);
  const set = settings(call);
  const text = readText(path);
  const model = within(path, () => Model.load(text));
  const result = within(path, () => model.evaluate({ set }));
  const only = call.text('body');
  const chosen = only === undefined ? [...result.bodies] : [[only, result.map(only)] as const];
  const { report, skipped, parameters } = result;
  for (const warning of result.warnings) call.warn(warning);
  output?.write(
    chosen.map(([name, map]) => ({ ...meshToWrite(call, output, map, `Body ${name}`), name })),
  );

  const bodies = chosen.map(([name, map]) => ({ name, ...measure(map) }));
  const sum = (part: (body: (typeof bodies)[number]) => number) =>
    bodies.reduce((total, body) => total + part(body), 0);
  const cells = Array.from({ length: model.rules.dimension + 1 }, (_, i) =>
    sum((body) => body.cells[i]),
  );
  const volume = sum((body) => body.volume ?? NaN);
  const snapped = totalSnapping(report.map((step) => step.snapped));
  const outcome: Report = {
    summary: {
      cells,
      skipped,
      ...(!Number.isNaN(volume) && { volume }),
      parameters,
      bodies,
      steps: report,
    },
    lines: [
      `${path}: ${count(report.length, 'step')}, ${skipped.length} skipped`,
      ...(call.has('explain') ? columns(report.flatMap(explanation)) : []),
      ...bodies.map((body) => `${body.name}: ${describeMeasures(body)}`),
    ],
  };
  return withSnapping(outcome, snapped);
}

function explanation({ key, verb, status, names }: StepReport): string[][] {
  const matches = names.map(
    ({ hook, orbit, darts, why }) =>
      `${hook}<${orbit}> has ${count(darts.length, 'match', 'matches')}: ${why}`,
  );
  return [
    [`${key}`, verb, status, matches[0] ?? ''],
    ...matches.slice(1).map((line) => ['', '', '', line]),
  ];
}
