// Code page 949. Node's `TextDecoder` knows only EUC-KR, which has 2,350 of the 11,172 syllables.
// The page adds the others in Unicode's order, at the pairs of bytes that EUC-KR leaves free.

const [FIRST_SYLLABLE, LAST_SYLLABLE] = [0xac00, 0xd7a3];

let added: Map<number, string> | undefined;

/** Throws a TypeError on bytes that the page does not have, but for a cut end if it `mayBeCut`. */
export function decodeKorean(bytes: Uint8Array, mayBeCut: boolean): string {
  added ??= addedSyllables();
  const standard = new TextDecoder('euc-kr', { fatal: true });
  let [text, copied, at] = ['', 0, 0];
  for (; at < bytes.length; at += bytes[at] < 0x80 ? 1 : 2) {
    const syllable = added.get(256 * bytes[at] + bytes[at + 1]);
    if (!syllable) continue;
    text += standard.decode(bytes.subarray(copied, at)) + syllable;
    copied = at + 2;
  }
  const isCut = at > bytes.length;
  if (isCut && !mayBeCut) throw new TypeError('The text ends inside a character.');
  return text + standard.decode(bytes.subarray(copied, bytes.length - Number(isCut)));
}

function addedSyllables(): Map<number, string> {
  const pairs = range(0xb0, 0xc8).flatMap((lead) =>
    range(0xa1, 0xfe).flatMap((trail) => [lead, trail]),
  );
  const known = new Set(new TextDecoder('euc-kr').decode(Uint8Array.from(pairs)));
  const trails = [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(0x81, 0xfe)];
  const free = range(0x81, 0xc6).flatMap((lead) =>
    trails.filter((trail) => lead < 0xa1 || trail < 0xa1).map((trail) => 256 * lead + trail),
  );
  const syllables = range(FIRST_SYLLABLE, LAST_SYLLABLE).map((code) => String.fromCharCode(code));
  return new Map(
    syllables.filter((syllable) => !known.has(syllable)).map((syllable, i) => [free[i], syllable]),
  );
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
