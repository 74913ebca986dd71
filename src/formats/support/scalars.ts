/** A kind of number in a binary file. */
export interface Scalar {
  bytes: number;
  /** The value that stands for 1 where whole numbers are normalized. */
  one: number;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

/** The numbers of PLY and glTF files. */
export const SCALARS = {
  int8: { bytes: 1, one: 127, read: (view, at) => view.getInt8(at) },
  uint8: { bytes: 1, one: 255, read: (view, at) => view.getUint8(at) },
  int16: { bytes: 2, one: 32767, read: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, one: 65535, read: (view, at, little) => view.getUint16(at, little) },
  int32: { bytes: 4, one: 1, read: (view, at, little) => view.getInt32(at, little) },
  uint32: { bytes: 4, one: 1, read: (view, at, little) => view.getUint32(at, little) },
  float32: { bytes: 4, one: 1, read: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, one: 1, read: (view, at, little) => view.getFloat64(at, little) },
} as const satisfies Record<string, Scalar>;
