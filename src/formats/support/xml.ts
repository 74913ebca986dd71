import { SaxesParser } from 'saxes';
import { bytesAsText } from './encoding.js';
import type { Source } from './source.js';

/** An element's attributes, by their names as written. */
export type Attributes = Record<string, string | undefined>;

/**
 * Calls `visit` for each element, with its name and its parent's, less their prefixes.
 * Entities are never expanded, so a small file cannot grow.
 */
export function visitXml(
  source: Source,
  visit: (name: string, attributes: Attributes, parent: string | undefined) => void,
  onText?: (text: string, element: string | undefined) => void,
): void {
  const head = bytesAsText(source.bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding=["'](?!utf-16)([\w-]+)/i.exec(head)?.[1];
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    source.fail(`is not well-formed XML, at line ${message.replace(/\.$/, '')}`);
  });
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    visit(name, tag.attributes, open.at(-1));
    source.limit('nesting', open.push(name));
  });
  if (onText) parser.on('text', (text) => onText(text, open.at(-1)));
  parser.on('closetag', () => open.pop());
  parser.write(source.text(declared).trimStart()).close();
}
