// The types of packages that come without any.

declare module 'iconv-lite/encodings/*' {
  /** By label: another label, or the characters of the upper 128 bytes or of all 256. */
  const pages: Record<string, string | { chars?: string }>;
  export default pages;
}

declare module 'sql.js/dist/sql-wasm-inline.js' {
  import start from 'sql.js';
  export default start;
}

declare module '@esri/proj-codes' {
  const registry: { lookup(code: number): { wkt: string } | undefined };
  export default registry;
}
