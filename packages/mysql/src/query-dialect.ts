import type { QueryDialect } from '@tsdo/sql';

export function queryDialectFor(): QueryDialect {
  return {
    orderBy(expression, descending, nulls) {
      const term = `${expression}${descending ? ' DESC' : ''}`;
      return !nulls || (nulls === 'last') === descending
        ? term
        : `(${expression}) IS NULL${descending ? ' DESC' : ''}, ${term}`;
    },
  };
}
