// Two dependencies hang their methods on prototypes, where no bundler can tell that one is unused.
// So the ES modules inline them, less the members that the source never reaches.
import { parseAst } from 'rolldown/parseAst';

/** For each package: what it calls its prototypes, and the members of them that stay. */
export const TRIMMED = {
  'big.js': { prototypes: ['P'], kept: ['div', 'toFixed'] },
  'functional-red-black-tree': {
    prototypes: ['proto', 'iproto'],
    kept: ['insert', 'remove', 'find'],
  },
};

/** The plugin that trims them. */
export const trim = {
  name: 'trim',
  transform(code, id) {
    const name = /.*node_modules[\\/]([^\\/]+)/.exec(id)?.[1];
    return name in TRIMMED ? trimmed(code, TRIMMED[name]) : undefined;
  },
};

function trimmed(code, { prototypes, kept }) {
  const owner = `(?:${prototypes.join('|')})`;
  const definition = new RegExp(`\\b${owner}(?:\\.(\\w+) =|, "(\\w+)"|\\[(Symbol))`);
  const stays = (statement) => {
    const member = definition.exec(statement)?.slice(1).find(Boolean);
    return member === undefined || kept.includes(member);
  };
  const statements = parseAst(code).body.map(({ start, end }) => `${code.slice(start, end)};`);
  return statements.filter(stays).join('\n').replace('module.exports =', 'export default');
}
