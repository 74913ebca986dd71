// From bytes to text.

/** Throws a TypeError on bytes that its encoding does not have. */
export type Decoder = (bytes: Uint8Array) => string;

/** The upper halves of the DOS code pages, which `TextDecoder` lacks. */
const DOS_PAGES: Readonly<Record<string, string>> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

/** The standard labels of the numbered code pages, beside `windows-N`. */
const LABELS: Readonly<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  65001: 'utf-8',
};

const MARKS: readonly [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The decoder for a label such as `UTF-8`, `latin2`, `ANSI 1251` or `88591`, if there is one. */
export function decoderFor(label: string): Decoder | undefined {
  const name = label.trim().toLowerCase();
  if (name.startsWith('utf-32')) return (bytes) => decodeUtf32(bytes, name !== 'utf-32be');
  const page = /^(?:ansi|oem|cp|ibm|windows)?[ _-]?(\d+)$/.exec(name)?.[1];
  if (page && DOS_PAGES[page]) return (bytes) => decodeDos(bytes, DOS_PAGES[page]);
  const standard = page ? (LABELS[page] ?? `windows-${page}`) : name;
  const iso = /^(?:iso)?[ _-]?8859[ _-]?(\d+)$/.exec(name)?.[1];
  try {
    const decoder = new TextDecoder(iso ? `iso-8859-${iso}` : standard, { fatal: true });
    if (decoder.encoding === 'utf-8') return (bytes) => decoder.decode(bytes);
    // Unless it is streaming, Node takes windows-1252 for ISO 8859-1, which has no "€".
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark shows, or else the zero bytes of ASCII in UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => Number(byte === 0)).join('');
  return zeros === '0101' ? 'utf-16le' : zeros === '1010' ? 'utf-16be' : undefined;
}

/** A character for each byte: enough to read keywords in any encoding that extends ASCII. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

function decodeDos(bytes: Uint8Array, upperHalf: string): string {
  return bytesAsText(bytes).replace(/[\x80-\xff]/g, (mark) => upperHalf[mark.charCodeAt(0) - 128]);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    if (point > 0x10ffff) throw new TypeError('The bytes are not UTF-32.');
    text += String.fromCodePoint(point);
  }
  return text.replace(/^\ufeff/, '');
}
