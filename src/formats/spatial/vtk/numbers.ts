// The numbers of binary VTK files.
import { describeValue } from '../../../base/errors.js';
import { SCALARS, type Scalar } from '../../support/scalars.js';
import type { Source } from '../../support/source.js';

const int64: Scalar = {
  bytes: 8,
  one: 1,
  read: (view, at, little) => Number(view.getBigInt64(at, little)),
};
const { int8, uint8, int16, uint16, int32, uint32, float32, float64 } = SCALARS;
const TYPES = new Map<string, Scalar>(
  Object.entries({
    ...SCALARS,
    ...{ int64, uint64: int64, long: int64, unsigned_long: int64, vtkidtype: int32 },
    ...{ char: int8, signed_char: int8, short: int16, int: int32, float: float32, double: float64 },
    ...{ unsigned_char: uint8, unsigned_short: uint16, unsigned_int: uint32 },
  }),
);

/** The type of number that a legacy or an XML file names. */
export function scalarNamed(source: Source, name = ''): Scalar {
  const type = TYPES.get(name.toLowerCase().replace(/^vtktype/, ''));
  return type ?? source.unsupported(`has numbers of type ${describeValue(name)}`, 'Save it as PLY');
}
