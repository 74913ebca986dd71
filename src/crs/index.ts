// Coordinate systems: naming them, and telling whether two are the same. Nothing here transforms a
// coordinate. The jobs on layers use only declared.ts, so that the WKT parser stays out of their bundle.

export { isNorthFirst } from './axis-order.js';
export {
  type Crs,
  commonCrs,
  crsOfCode,
  crsOfMember,
  type Declarer,
  describeCrs,
  epsgCode,
  isGeographic,
  titleOf,
} from './declared.js';
export {
  checkedAgainstTitle,
  crsNamed,
  definitionOf,
  type Registry,
  registeredDefinition,
  sameCrs,
} from './identify.js';
