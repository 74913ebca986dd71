import { writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { afterEach, describe, expect, test } from 'vitest';
import { blocks } from '../../../src/3d.js';
import { write } from '../../../src/formats/index.js';
import { folderOf } from '../../cli/folder.js';
import { EXTENSIONS, MESHERS } from '../meshers.js';
import { network } from './models.js';

// The runner must get a turn between these long, synchronous tests.
afterEach(() => setImmediate());

describe.for(Object.keys(MESHERS))('%s fills each block', (program) => {
  const kinds = ['a shallow crossing', 'nearly coincident junctions', 'a sealing flange'];
  test.for(kinds)('of a remeshed network with %s', { timeout: 90_000 }, (kind, context) => {
    const [surfaces, options] = network(kind, 3);
    const { mesh, idNames } = blocks(surfaces, { ...options, size: 20 }).conforming();
    const folder = folderOf({});
    const name = `out.${EXTENSIONS[program]}`;
    const { bytes, siblings = [] } = write(name, mesh, { idNames });
    for (const file of [{ name, bytes }, ...siblings])
      writeFileSync(folder.path(file.name), file.bytes);
    const filled = MESHERS[program](folder.path('out'), context);
    const exact = blocks(surfaces, options).volumes();
    expect(Object.keys(filled)).toHaveLength(exact.length);
    for (const { id, volume } of exact)
      expect(Math.abs(filled[id + 1] / volume - 1)).toBeLessThan(0.01);
  });
});
