import { EXAMPLES, type Example } from './examples.js';
import { button, hint } from './ui/controls.js';
import { h } from './ui/dom.js';

/** The first screen: a place to drop files, and the examples. */
export function gallery(chooseFiles: () => void, open: (example: Example) => void): HTMLElement {
  const card = (example: Example) =>
    h(
      'button.example',
      { onclick: () => open(example) },
      h('strong', {}, example.title),
      h('span.hint', {}, example.about),
    );
  const groups = Object.entries(EXAMPLES).map(([subject, examples]) =>
    h('section', { 'aria-label': subject }, h('h2', {}, subject), examples.map(card)),
  );
  return h(
    'div.gallery',
    {},
    h('h1', {}, 'Exact booleans, overlays and fault blocks'),
    hint('Everything runs in this page. Your files do not leave this computer.'),
    h(
      'div.dropzone',
      {},
      h('p', {}, 'Drop files here, or ', button('choose some', chooseFiles, 'link'), '.'),
      hint('Maps: GeoJSON, TopoJSON, Shapefile, GeoPackage, CSV, WKT'),
      hint('Meshes: STL, OBJ, OFF, PLY, 3MF, glTF, VTK, DXF, Moka, Jerboa'),
      hint('Surfaces: GOCAD, IRAP, ZMAP+, Esri grids, XYZ · Models and rules'),
    ),
    h('div.examples', {}, groups),
  );
}
