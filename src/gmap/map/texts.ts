// String interning. Expressions and embeddings hold a text as its number, so that it is copied and
// compared like any other value. Rules are shared between maps, so there is one table for all.
const texts = [''];
const numbers = new Map([['', 0]]);

/** The number of a text: equal texts have equal numbers. */
export function internText(text: string): number {
  const known = numbers.get(text);
  if (known !== undefined) return known;
  numbers.set(text, texts.length);
  return texts.push(text) - 1;
}

/** The text that has this number. */
export function textAt(number: number): string {
  return texts[number];
}
