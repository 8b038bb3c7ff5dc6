// Subqueries with a range or groups. Their results are a derived table, which not every database lets see the query
// around it. There they are read one by one, or asked about in HAVING.
import { isCorrelated, lacking, type ExpressionOf, type Rows, type Variable } from '@tsdo/jdoql';
import type { Table } from '../mapping/tables.js';
import { allEqual } from '../read/aliases.js';
import { whereAll } from '../read/select.js';
import type { SqlContext } from '../session/context.js';
import { groupBy, orderBy, sortTerms } from './clauses.js';
import type { Navigation } from './navigation.js';
import { FALSE, isNotNull, mapParts, nullAsWhole, sqlOf, TRUE, type Operand } from './operands.js';
import type { Translator } from './translator.js';

type Select = ExpressionOf<'select'>;

/** Each result that is read by itself repeats the subquery. */
const MAX_SINGLE_RESULTS = 50;

export class Subqueries {
  readonly #context: SqlContext;
  readonly #translator: Translator;
  readonly #navigation: Navigation;
  readonly #table: Table;

  /** Any table will do as `table`, of which no row is read. */
  constructor(context: SqlContext, translator: Translator, navigation: Navigation, table: Table) {
    this.#context = context;
    this.#translator = translator;
    this.#navigation = navigation;
    this.#table = table;
  }

  /** The first result, or null. */
  first(select: Select): Operand {
    const [from, to] = select.range!;
    const { value, rest } = this.#write(select);
    const paging = this.#paging(from, from + 1);
    const found = mapParts(value, ({ sql }) => `(SELECT ${sql} ${rest}${paging})`, true);
    // Not every database heeds a limit of 0 here.
    const first = from < to ? found : mapParts(found, ({ sql }) => `CASE WHEN ${FALSE} THEN ${sql} END`);
    return { ...first, from: this.#navigation.from.joinable };
  }

  /** Adds the results to the innermost FROM clause. */
  results(select: Select): [Operand, condition: string | undefined] {
    if (!this.#canDerive(select)) return this.#oneByOne(select);
    const { from } = this.#navigation;
    const { value, rest } = this.#write(select);
    const list = sqlOf(value).map((sql, i) => `${sql} AS c${i}`);
    const anchor = select.grouping ? ', COUNT(*) AS n' : '';
    const alias = from.table({
      sql: `(SELECT ${list.join(', ')}${anchor} ${rest}${select.range ? this.#paging(...select.range) : ''})`,
    });
    return [
      { parts: value.parts.map((part, i) => ({ ...part, sql: `${alias}.c${i}` })), nullable: value.nullable, from },
      undefined,
    ];
  }

  /** The SELECT for EXISTS, if the rows are groups that cannot be a table. `bind` gives the variable its value. */
  someGroup(rows: Rows, bind: (variable: Variable, value: Operand) => void): string | undefined {
    const select = this.#groupsIn(rows);
    if (!select) return undefined;
    const translator = this.#translator;
    const test = (): string => {
      bind(rows.ranges[0].variable, nullAsWhole(translator.operand(select.value)));
      return translator.inGroup(undefined, () => (rows.condition ? translator.condition(rows.condition) : TRUE));
    };
    return `SELECT COUNT(*) ${this.#write(select, test).rest}`;
  }

  /** The number of the rows, if they are groups that cannot be a table. */
  countOfGroups({ rows, value }: ExpressionOf<'subquery'>): string | undefined {
    const select = this.#groupsIn(rows);
    const counts = value.kind === 'aggregate' && value.name === 'count' && value.operand.kind === 'literal';
    if (!select || !counts || rows.condition || !this.#context.dialect.query.hasWindowFunctions) return undefined;
    return `COALESCE((SELECT COUNT(*) OVER () ${this.#write(select).rest}${this.#paging(0, 1)}), 0)`;
  }

  #canDerive(select: Select): boolean {
    return !!this.#context.dialect.query.correlatesDerivedTables || !isCorrelated(select);
  }

  #groupsIn({ ranges: [{ source }, ...others] }: Rows): Select | undefined {
    const select = source.kind === 'results' && others.length === 0 ? source.select : undefined;
    return select?.grouping && !select.range && !this.#canDerive(select) ? select : undefined;
  }

  /** The value of each result, and the clauses from FROM to ORDER BY. */
  #write(select: Select, alsoHaving?: () => string): { value: Operand; rest: string } {
    const [context, translator] = [this.#context, this.#translator];
    return this.#navigation.nested((from) =>
      translator.inGroup(undefined, () => {
        const where = whereAll(translator.rows(select.rows));
        const groups = groupBy(context, translator, select, alsoHaving);
        const value = nullAsWhole(translator.operand(select.value));
        const order = orderBy(context, sortTerms(context, translator, select.ordering));
        return { value, rest: `FROM ${String(from)}${where}${groups}${order}` };
      }),
    );
  }

  #oneByOne(select: Select): [Operand, condition: string] {
    const [start, end] = select.range ?? [0, Infinity];
    if (end - start > MAX_SINGLE_RESULTS)
      throw lacking(
        'correlatedResults',
        `take more than ${MAX_SINGLE_RESULTS} results of a subquery that uses the outer query's objects`,
      );
    const { from } = this.#navigation;
    const { value, rest } = this.#write(select);
    const positions = Array.from({ length: Math.max(1, end - start) }, (_, i) => start + i);
    // Not every database selects without a table, but each gives one row for a count.
    const numbers = positions.map(
      (position) => `SELECT ${position} + COUNT(*) AS c0 FROM ${this.#table.sql} WHERE ${FALSE}`,
    );
    const alias = from.table({ sql: `(${numbers.join(' UNION ALL ')})` });
    const each = (sql: string): string =>
      `CASE ${alias}.c0 ${positions.map((at) => `WHEN ${at} THEN (SELECT ${sql} ${rest}${this.#paging(at, at + 1)})`).join(' ')} END`;
    const operand = { ...mapParts(value, ({ sql }) => each(sql)), from };
    if (start >= end) return [operand, FALSE];
    if (value.nullable) return [operand, `${each('1')} = 1`];
    if (select.type.kind !== 'object') return [operand, isNotNull({ ...operand, nullable: true })];
    // With the object's own row at hand, its uses need not repeat the subqueries.
    const [object] = this.#navigation.extent(select.type.model, true);
    return [object, allEqual(sqlOf(object), sqlOf(operand))];
  }

  /** The numbers are written out, as the checked query holds them. */
  #paging(from: number, to: number): string {
    const { paging } = this.#context.capabilities;
    const count = Math.max(0, to - from);
    if (paging === 'none') throw lacking('subqueryRanges', 'take a range of a subquery');
    return paging === 'limit'
      ? ` LIMIT ${count} OFFSET ${from}`
      : ` OFFSET ${from} ROWS FETCH FIRST ${count} ROWS ONLY`;
  }
}
