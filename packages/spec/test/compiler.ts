import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../../test/support/root.js';

const MARK = '// @ts-expect-error ';

const { options: repositoryOptions } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);

/**
 * Compiles programs as an application would. Gives a function that lists, for one of them, each error that is not
 * expected and each expected one that is missing. What follows `@ts-expect-error` must be in the message of an error
 * on the next line; ` … ` separates its parts.
 */
export function compile(files, moreOptions = {}) {
  const options = { ...repositoryOptions, erasableSyntaxOnly: false, ...moreOptions };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => ts.sys.readFile(file)?.replaceAll(MARK, '// ');
  const program = ts.createProgram(files, options, host);

  return (file) => {
    const source = program.getSourceFile(file);
    const lines = readFileSync(file, 'utf8').split('\n');
    const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) => ({
        line: source.getLineAndCharacterOfPosition(start).line,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }),
    );
    return lines.flatMap((code, line) => {
      const found = errors.flatMap((error) => (error.line === line ? error.message : [])).join('\n');
      const expected = lines[line - 1]?.split(MARK)[1];
      const fits = expected ? found && expected.split(' … ').every((part) => found.includes(part)) : !found;
      return fits
        ? []
        : `${line + 1}: ${code.trim()}\nExpected: ${expected ?? 'no error'}\nFound: ${found || 'no error'}`;
    });
  };
}
