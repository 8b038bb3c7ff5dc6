/** The SQL that queries need, where databases differ. */
export interface QueryDialect {
  /** One or more terms of ORDER BY. */
  orderBy(expression: string, descending: boolean, nulls: 'first' | 'last' | undefined): string;
}
