// Compiles and runs the visitor's files, and traces an error back to its line.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parse } from 'acorn';
import ts from 'typescript';
import type { FileName, Place, Sources } from './messages.js';

type Exports = Record<string, unknown>;
type Module = (require: (name: string) => unknown, exports: Exports) => Promise<void>;

class CompileError extends SyntaxError {
  readonly place: Place | undefined;

  constructor(message: string, place: Place | undefined) {
    super(message);
    this.place = place;
  }
}

const FRAME = /playground\/(model\.ts|program\.ts):(\d+):(\d+)/g;

export class Modules {
  readonly #sources: Sources;
  readonly #known: Map<string, unknown>;
  readonly #maps = new Map<FileName, TraceMap>();

  /** `packages` holds what the files may import, by name. */
  constructor(sources: Sources, packages: Record<string, unknown>) {
    this.#sources = sources;
    this.#known = new Map(Object.entries(packages));
  }

  /** Runs a file. The files that run later can import it. */
  async run(file: FileName): Promise<void> {
    const exports: Exports = {};
    await this.#compile(file)(this.#require, exports);
    this.#known.set(`./${file.replace('.ts', '.js')}`, exports);
  }

  /** The innermost line of the visitor's files that led to the error. */
  placeOf(error: unknown): Place | undefined {
    if (error instanceof CompileError) return error.place;
    if (!(error instanceof Error)) return undefined;
    for (const [, file, line, column] of error.stack?.matchAll(FRAME) ?? []) {
      const place = this.#original(file as FileName, Number(line), Number(column) - 1);
      if (place) return place;
    }
    return this.placeOf(error.cause);
  }

  readonly #require = (name: string): unknown => {
    const found = this.#known.get(name.startsWith('./') ? name.replace(/(\.[jt]s)?$/, '.js') : name);
    if (found) return found;
    throw new Error(`Cannot import '${name}' here. There are ${[...this.#known.keys()].join(', ')}.`);
  };

  #compile(file: FileName): Module {
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(this.#sources[file], {
      fileName: file,
      reportDiagnostics: true,
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, sourceMap: true },
    });
    const fault = diagnostics?.find((each) => each.file);
    if (fault) {
      const line = fault.file!.getLineAndCharacterOfPosition(fault.start!).line + 1;
      throw new CompileError(ts.flattenDiagnosticMessageText(fault.messageText, '\n'), { file, line });
    }
    this.#maps.set(file, new TraceMap(sourceMapText!));
    const body = outputText.replace(/\/\/# sourceMappingURL=.*$/, '');
    const code = `(async (require, exports) => {\n${body}\n})\n//# sourceURL=playground/${file}`;
    try {
      // The browser would refuse a name that is declared twice too, but without its line.
      parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    } catch (error) {
      const { message, loc } = error as Error & { loc: { line: number; column: number } };
      throw new CompileError(message.replace(/ \(\d+:\d+\)$/, ''), this.#original(file, loc.line, loc.column));
    }
    return (0, eval)(code) as Module;
  }

  #original(file: FileName, line: number, column: number): Place | undefined {
    // The first line is that of the function around the file.
    const found = line > 1 ? originalPositionFor(this.#maps.get(file)!, { line: line - 1, column }).line : null;
    return found === null ? undefined : { file, line: found };
  }
}
