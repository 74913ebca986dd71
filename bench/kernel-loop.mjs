// Triangulates every face of a cube nine times, as a user would write it. Prints what kernel-cgal.cpp does.
import { GMap, volumeRules } from '../dist/esm/gmap.js';

const map = new GMap(volumeRules);
map.apply('createSquare');
map.apply('extrudeFace', [0]);
for (let round = 1; round <= 9; round++) {
  const before = map.dartCount;
  const start = performance.now();
  const faces = map.cells(2);
  const listed = performance.now();
  for (const face of faces) map.apply('triangulate', [face]);
  const end = performance.now();
  if (round === 9) console.log(before, map.dartCount, end - start, end - listed);
}
