import type { QueryDialect } from '@tsdo/sql';

export const query: QueryDialect = {
  orderBy: (expression, descending, nulls) =>
    `${expression}${descending ? ' DESC' : ''}${nulls ? ` NULLS ${nulls.toUpperCase()}` : ''}`,
};
