import type { Operation } from '../../labels/operations.js';
import type { Command } from '../command.js';

/** A command's line in the help, and its module, which is loaded only when it is called. */
export type Listing = [summary: string, load: () => Promise<{ command: Command }>];

function boolean(operation: Operation): Listing[1] {
  return async () => ({ command: (await import('./boolean.js')).booleanCommand(operation) });
}

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, Listing>> = {
  union: ['what is inside any file', boolean('union')],
  intersection: ['what is inside all files', boolean('intersection')],
  difference: ['what is inside the first file and no other', boolean('difference')],
  xor: ['what is inside an odd number of files', boolean('xor')],
  eval: ['any expression, such as "(a | b) - c"', () => import('./eval.js')],
  refine: ['every face or volume, with what it is inside of', () => import('./refine.js')],
  overlay: ['map layers over each other, with their properties', () => import('./overlay.js')],
  dissolve: ['join features that share a value', () => import('./dissolve.js')],
  clip: ['what of a layer or a surface is inside a mask', () => import('./clip.js')],
  erase: ['what of a layer or a surface is outside a mask', () => import('./erase.js')],
  clean: ['remove the overlaps and narrow gaps of a layer', () => import('./clean.js')],
  offset: ['buffer or shrink features by a distance', () => import('./offset.js')],
  split: ['cut features along lines, or a solid along a surface', () => import('./split.js')],
  trim: ['what is behind a plane', () => import('./trim.js')],
  slice: ['the section of a solid by a plane', () => import('./slice.js')],
  decompose: ['the separate solids of a file', () => import('./decompose.js')],
  repair: ['make a valid solid of a broken mesh', () => import('./repair.js')],
  blocks: ['the blocks that faults and horizons cut out of a box', () => import('./blocks.js')],
  info: ['what a file holds, and what is wrong with it', () => import('./info.js')],
  rules: [
    'list, check and apply modelling rules, and show their events',
    () => import('./rules.js'),
  ],
  model: ['replay a parametric model', () => import('./model.js')],
  view: ['look at files, or edit a model, in a browser', () => import('./view.js')],
};
