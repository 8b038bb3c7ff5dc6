// Checks and computed indexes, as most databases spell them.
import { qualify, splitName } from './qualified-names.js';
import type { DdlDialect } from './schema-dialect.js';

export function standardObjects(
  quote: (name: string) => string,
): Required<Pick<DdlDialect, 'computedIndex' | 'check'>> {
  return {
    computedIndex(table, { name, unique, terms, condition }) {
      const list = terms.map(({ sql, isColumn }) => (isColumn ? sql : `(${sql})`)).join(', ');
      const where = condition === undefined ? '' : ` WHERE ${condition}`;
      return {
        create: [`CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${quote(name)} ON ${quote(table)} (${list})${where}`],
        drop: [`DROP INDEX ${quote(qualify(splitName(table)[0], name))}`],
      };
    },
    check: (table, name, condition) => ({
      create: [`ALTER TABLE ${quote(table)} ADD CONSTRAINT ${quote(name)} CHECK (${condition})`],
      drop: [`ALTER TABLE ${quote(table)} DROP CONSTRAINT ${quote(name)}`],
    }),
  };
}
