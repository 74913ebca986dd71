// A bundle is a copy of the packages in it, so it carries their notices.
import { readdirSync, readFileSync } from 'node:fs';

/** Our licence, and that of each package with a module among these. */
export function licences(modules) {
  const folders = modules.flatMap(
    (id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? [],
  );
  const notices = ['.', ...new Set(folders.sort())].map((folder) => {
    const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8') : `By ${author?.name ?? author}.`;
    return `${name} (${license})\n\n${text.trim()}`;
  });
  return notices.join('\n\n\n');
}
