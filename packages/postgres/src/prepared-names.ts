import { randomBytes } from 'node:crypto';
import type { ConnectionSettings, StatementCache } from '@tsdo/sql';
import type pg from 'pg';

/** pg has no call to close a prepared statement, but its protocol layer has. */
interface Protocol {
  readonly parsedStatements: Record<string, string>;
  close(statement: { type: 'S'; name: string }): void;
}

let prefix: string | undefined;
let namesMade = 0;

/** No name is used twice, so factories and copies of this package can share a pool. */
function newName(): string {
  // A Worker may not ask for random numbers while it loads.
  prefix ??= `tsdo_${randomBytes(6).toString('hex')}_`;
  return `${prefix}${++namesMade}`;
}

/** The statements to close when a connection is next used. They may be those of a factory that has closed. */
const unwanted = new WeakMap<pg.Client, string[]>();

/** The names of the statements that one factory has prepared on one connection. */
export class PreparedNames {
  readonly #protocol: Protocol;
  readonly #unwanted: string[];
  readonly #names: StatementCache<string>;
  #newest: string | undefined;

  constructor(client: pg.Client, settings: ConnectionSettings) {
    if (!unwanted.has(client)) unwanted.set(client, []);
    this.#protocol = client.connection as unknown as Protocol;
    this.#unwanted = unwanted.get(client)!;
    this.#names = settings.statementCache((name) => this.#unwanted.push(name));
  }

  /** Undefined for a statement that is not kept. The connection must be between statements. */
  of(text: string): string | undefined {
    let name = this.#names.get(text);
    this.#newest = name ? undefined : newName();
    if (this.#newest && this.#names.add(text, this.#newest)) name = this.#newest;
    while (this.#unwanted.length > 0) {
      const old = this.#unwanted.pop()!;
      this.#protocol.close({ type: 'S', name: old });
      delete this.#protocol.parsedStatements[old];
    }
    return name;
  }

  /** Forgets every statement because this one failed. Gives whether preparing it anew could help. */
  forget(failed: string): boolean {
    this.clear();
    return failed !== this.#newest;
  }

  clear(): void {
    this.#names.clear();
  }
}
