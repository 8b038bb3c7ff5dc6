import { CLAUSES, CompiledQuery, printQuery, type Classes, type QueryText } from '@tsdo/jdoql';
import { allDeclarations, type Class, type ClassModel } from '@tsdo/spec/spi';
import type { Catalog } from '../environment/catalog.js';

const MOST_QUERIES = 1000;
const MOST_CHARACTERS = 2 ** 22;

/** The queries that one factory has compiled. Those that were used least lately go first. */
class Compiler {
  readonly #classes: Classes;
  readonly #queries = new Map<string, CompiledQuery>();
  #characters = 0;
  #newest = '';

  constructor(catalog: Catalog) {
    const classNamed = (name: string): Class | undefined => {
      const known = catalog.byName.get(name);
      if (known) return known.class;
      // A class that the factory has not met yet is added on first use, if its name is that of one class only.
      const declared = allDeclarations().filter((each) => each.name === name);
      return declared.length === 1 || declared[0]?.kind === 'embeddable' ? declared[0].class : undefined;
    };
    this.#classes = {
      classNamed,
      modelOf(given) {
        const cls = typeof given === 'string' ? classNamed(given) : given;
        return cls && catalog.modelOf(cls);
      },
      names: () => catalog.byName.keys(),
    };
  }

  compile(text: QueryText, candidate: ClassModel | undefined, imported: string): CompiledQuery {
    const key = imported + keyOf(text);
    const queries = this.#queries;
    let compiled = queries.get(key);
    if (compiled && key === this.#newest) return compiled;
    if (!compiled) {
      compiled = new CompiledQuery(text, candidate, this.#classes);
      this.#characters += key.length;
      for (const oldest of queries.keys()) {
        if (queries.size < MOST_QUERIES && this.#characters <= MOST_CHARACTERS) break;
        queries.delete(oldest);
        this.#characters -= oldest.length;
      }
    }
    queries.delete((this.#newest = key));
    queries.set(key, compiled);
    return compiled;
  }
}

function keyOf(text: QueryText): string {
  let key = `${text.candidate} ${text.subclasses} ${text.unique} ${text.statement?.length} ${text.statement}`;
  if (text.syntax) key += ` ${JSON.stringify(printQuery(text.syntax))}`;
  for (const clause of CLAUSES)
    if (text[clause] !== undefined) key += ` ${clause} ${text[clause].length} ${text[clause]}`;
  return text.subqueries ? key + JSON.stringify(text.subqueries) : key;
}

const compilers = new WeakMap<Catalog, Compiler>();
const importedClasses = new WeakMap<object, number>();
let importCount = 0;

/** A checked tree holds the classes that were imported, so texts share one only if those are the same. */
export function compile(
  catalog: Catalog,
  text: QueryText,
  candidate: ClassModel | undefined,
  imports: ReadonlyMap<string, unknown>,
): CompiledQuery {
  let compiler = compilers.get(catalog);
  if (!compiler) compilers.set(catalog, (compiler = new Compiler(catalog)));
  let imported = '';
  for (const [name, value] of imports) {
    if (typeof value === 'function' && !importedClasses.has(value)) importedClasses.set(value, ++importCount);
    imported += JSON.stringify([name, typeof value === 'function' && importedClasses.get(value)]);
  }
  return compiler.compile(text, candidate, imported);
}
