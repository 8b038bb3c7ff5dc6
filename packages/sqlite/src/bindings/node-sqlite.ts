import type { Binding, BoundDatabase, BoundStatement } from './binding.js';
import { readerOf, type NodeDatabase, type NodeSqlite } from './node-rows.js';

/** The result codes that the adapter tells apart. */
const RESULT_CODES: Readonly<Record<number, string>> = {
  1: 'ERROR',
  5: 'BUSY',
  6: 'LOCKED',
  8: 'READONLY',
  14: 'CANTOPEN',
  18: 'TOOBIG',
  19: 'CONSTRAINT',
  20: 'MISMATCH',
  26: 'NOTADB',
  275: 'CONSTRAINT_CHECK',
  787: 'CONSTRAINT_FOREIGNKEY',
  1299: 'CONSTRAINT_NOTNULL',
  1555: 'CONSTRAINT_PRIMARYKEY',
  1811: 'CONSTRAINT_TRIGGER',
  2067: 'CONSTRAINT_UNIQUE',
  2579: 'CONSTRAINT_ROWID',
  3091: 'CONSTRAINT_DATATYPE',
};

/** Not a value of SQLite, so a function that returns it fails its statement. */
const FAILED = Symbol('failed');

const NO_BYTES = new Uint8Array(new ArrayBuffer(1), 0, 0);

/** Node takes an empty array that has no memory behind it for NULL. */
const bindable = (value: unknown): unknown => (value instanceof Uint8Array && value.length === 0 ? NO_BYTES : value);

export function nodeSqliteBinding({ DatabaseSync }: NodeSqlite): Binding {
  return {
    name: 'node:sqlite',
    open: (path, { readonly = false, allowsExtensions }) =>
      new NodeSqliteDatabase(new DatabaseSync(path, { readOnly: readonly, allowExtension: allowsExtensions })),
  };
}

class NodeSqliteDatabase implements BoundDatabase {
  readonly native: NodeDatabase;
  /** Node 22 and Deno end the text of a result at its first NUL. */
  readonly #cutsText: boolean;
  /** What a function threw during the running statement. */
  #thrown: Error | undefined;

  constructor(native: NodeDatabase) {
    this.native = native;
    this.#cutsText = Object.values(native.prepare('SELECT char(0)').all()[0])[0] === '';
  }

  addFunction(name: string, apply: (...values: never[]) => unknown, { deterministic } = { deterministic: true }): void {
    this.native.function(name, { deterministic, useBigIntArguments: true, varargs: true }, this.#catching(apply));
  }

  addAggregate(
    name: string,
    step: (total: unknown, next: unknown) => unknown,
    result: (total: unknown) => unknown,
  ): void {
    const [tryStep, tryResult] = [this.#catching(step), this.#catching(result)];
    this.native.aggregate?.(name, {
      deterministic: true,
      useBigIntArguments: true,
      start: null,
      step: (total: unknown, next: unknown) => (total === FAILED ? total : tryStep(total, next)),
      result: (total: unknown) => (total === FAILED ? total : tryResult(total)),
    });
  }

  prepare(sql: string, exactIntegers: boolean): BoundStatement {
    return this.#explaining(() => {
      const statement = this.native.prepare(sql);
      statement.setReadBigInts(true);
      const reader = readerOf(this.native, statement, sql, { exactIntegers, cutsText: this.#cutsText });
      return {
        reader: reader && {
          columns: reader.columns,
          rows: (values) => this.#explaining(() => reader.rows(values.map(bindable))),
        },
        run: (values) => {
          const { changes, lastInsertRowid } = this.#explaining(() => statement.run(...values.map(bindable)));
          return { changes: Number(changes), lastInsertRowid };
        },
      };
    });
  }

  inTransaction(): boolean | undefined {
    return this.native.isOpen === false ? false : this.native.isTransaction;
  }

  close(): void {
    if (this.native.isOpen !== false) this.native.close();
  }

  /** Deno hangs when a function throws, so the error is kept and thrown once SQLite has returned. */
  #catching<Values extends unknown[]>(apply: (...values: Values) => unknown): (...values: Values) => unknown {
    return (...values) => {
      try {
        return bindable(apply(...values));
      } catch (error) {
        this.#thrown = error as Error;
        return FAILED;
      }
    };
  }

  #explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      const thrown = this.#thrown;
      this.#thrown = undefined;
      if (thrown) throw thrown;
      const { errcode = 0 } = error as { errcode?: number };
      const name = RESULT_CODES[errcode] ?? RESULT_CODES[errcode & 0xff];
      throw name ? Object.assign(error as Error, { code: `SQLITE_${name}` }) : error;
    }
  }
}
