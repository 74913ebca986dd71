// The types of packages that come without any.

declare module 'wkt-parser' {
  export default function parseWkt(wkt: string): Record<string, unknown> | undefined;
}
