import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../../test/support/root.js';

const { options: repository } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
const options = { ...repository, noUnusedLocals: true, types: [], module: ts.ModuleKind.Preserve };
const host = ts.createCompilerHost(options);

// The libraries are the same for every file, so they are parsed once.
const parsed = new Map();
const parse = host.getSourceFile;
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

/** What the compiler finds wrong with a file under `strict`. */
export function typeErrors(file) {
  parsed.delete(file);
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  return found.map((each) => ts.formatDiagnostic(each, host));
}
