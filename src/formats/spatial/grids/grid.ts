// A horizon as heights on a lattice, and its triangles.
import type { Source } from '../../support/source.js';
import { Faces, Vertices } from '../builder.js';
import type { Part } from '../model.js';

/** The nodes of a lattice. */
export interface Grid {
  columns: number;
  rows: number;
  /** x and y of a node. */
  place(column: number, row: number): [x: number, y: number];
  /** z of a node, or NaN if it is undefined. */
  height(column: number, row: number): number;
}

/** Refuses a size that no surface can have, or that the values do not fill exactly. */
export function checkLength(source: Source, columns: number, rows: number, values: number): void {
  const size = `a grid of ${columns} by ${rows} nodes`;
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2)) {
    source.fail(`declares ${size}. A surface needs at least 2 by 2`);
  }
  const needed = columns * rows;
  if (values === needed) return;
  const fault = `it declares ${size}, which needs ${needed} values, but has ${values}`;
  if (values < needed) source.cutOff(fault);
  source.fail(`is malformed: ${fault}`);
}

/**
 * Two triangles for each cell, one if a corner is undefined, and none if more are. They face +z.
 * The diagonal runs the same way on the map whatever the order of the file's rows, so horizons on
 * one lattice coincide exactly where they pinch out.
 */
export function triangulateGrid(source: Source, given: Grid): Part {
  const grid = counterClockwise(source, given);
  const [vertices, faces] = [new Vertices(), new Faces()];
  let below: number[] = [];
  for (let row = 0; row < grid.rows; row++) {
    const above = addRow(vertices, grid, row);
    for (let i = 1; i < below.length; i++) {
      const cell = [below[i - 1], below[i], above[i], above[i - 1]].filter((node) => node >= 0);
      for (let k = 2; k < cell.length; k++) faces.addTriangle(cell[0], cell[k - 1], cell[k]);
    }
    below = above;
  }
  if (faces.count === 0) {
    source.fail('has no surface: no cell of its grid has three defined nodes', 'NO_GEOMETRY');
  }
  return vertices.cutOut(source.stem, faces);
}

/** The vertex of each node of a row, or -1. */
function addRow(vertices: Vertices, grid: Grid, row: number): number[] {
  return Array.from({ length: grid.columns }, (_, column) => {
    const z = grid.height(column, row);
    return Number.isNaN(z) ? -1 : vertices.add(...grid.place(column, row), z);
  });
}

/** The grid, with its rows reversed if they run to the right of its columns. */
function counterClockwise(source: Source, grid: Grid): Grid {
  const last = grid.rows - 1;
  const [o, u, v] = [grid.place(0, 0), grid.place(grid.columns - 1, 0), grid.place(0, last)];
  const turn = (u[0] - o[0]) * (v[1] - o[1]) - (u[1] - o[1]) * (v[0] - o[0]);
  if (turn === 0) source.fail('is malformed: the cells of its grid have no size');
  if (turn > 0) return grid;
  return {
    ...grid,
    place: (column, row) => grid.place(column, last - row),
    height: (column, row) => grid.height(column, last - row),
  };
}
