// Compiles calls.ts against the source. A wrong use there is marked, and fails the test if it compiles.
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ENTRIES } from '../../scripts/bundle.mjs';

test('the public calls have the types that they should, and wrong uses do not compile', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const paths = Object.fromEntries(
    Object.entries(ENTRIES).map(([name, path]) => [
      name === 'index' ? 'corefine' : `corefine/${name}`,
      [path],
    ]),
  );
  const file = 'test/types/calls.ts';
  const program = ts.createProgram([file], { ...options, rootDir: '.', baseUrl: '.', paths });
  const faults = program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  expect(faults).toEqual([]);
});
