// Puts the clauses of a checked query together into one SELECT.
import { isConstant, type CheckedQuery, type Expression } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import type { RowReader } from '../mapping/slots.js';
import type { ObjectAlias } from '../read/aliases.js';
import { sortable, whereAll } from '../read/select.js';
import { Selection } from '../read/selection.js';
import type { SqlContext } from '../session/context.js';
import { Bindings, StatementText } from './bindings.js';
import { groupBy, orderBy, sortTerms } from './clauses.js';
import { afterCondition, canResumeAt, reversed } from './keyset.js';
import type { Part } from './operands.js';
import { layoutOf, partReader, type Layout } from './results.js';
import { RowsFrom } from './rows-from.js';
import { Translator } from './translator.js';

export type Segment = 'nulls' | 'values';

/** All that the text of a statement depends on, beside its query. */
export interface Variant {
  /** `'page'` is for a stream, and `'cursor'` for `page()`. */
  readonly purpose: 'ordered' | 'unordered' | 'page' | 'cursor' | 'count';
  /** The padded length of each list among the parameters, by its slot. */
  readonly lengths: readonly number[];
  /** Whether the statement itself must watch the clock. */
  readonly isTimed: boolean;
  /** For a page after the first: which values of the last position are null. */
  readonly afterNulls: readonly boolean[] | undefined;
  readonly backward?: boolean;
  /** Keeps only the rows whose first term of the ordering is null, or only the others. */
  readonly segment?: Segment;
}

export interface Statement {
  readonly text: StatementText;
  /** For `valuesFor`. */
  readonly bound: readonly unknown[];
  /** The candidates, if they are what is selected. */
  readonly objects: ObjectAlias | undefined;
  readonly read: RowReader;
  /** The positions of the SQL fragments that it selects, whose values `read` takes as they are. */
  readonly untyped: readonly number[];
  /** For a cursor whose ordering starts with a nullable column: its segments in their order. */
  readonly segments: readonly Segment[] | undefined;
  /** For a page, if the next can start after its last row. */
  readonly readPosition: RowReader<unknown[] | undefined> | undefined;
}

const SEGMENTS = { first: ['nulls', 'values'], last: ['values', 'nulls'] } as const;
// Room for the two of a range.
const SPARE_PARAMETERS = 2;

export function writeStatement(context: SqlContext, query: CheckedQuery, variant: Variant): Statement {
  const { purpose, afterNulls } = variant;
  const { dialect, mapping, capabilities } = context;
  const from = new RowsFrom(mapping);
  const bindings = new Bindings(dialect, query);
  const hierarchy = mapping.hierarchy(query.candidate);
  const translator = new Translator(context, bindings, from, hierarchy.table, variant);
  const layout = (value: Expression): Layout => layoutOf(translator.operand(value), value.type);
  const sorted = ({ sql, type }: Part): string => sortable(dialect, sql, type);
  const conditions = translator.rows(query.rows);
  const groupClauses = groupBy(context, translator, query);
  const isOneForEach = !query.grouping && !query.distinct;

  let columns =
    query.givesCandidates || (purpose === 'count' && isOneForEach)
      ? []
      : query.columns.map(({ value }) => layout(value));
  let terms = sortTerms(context, translator, purpose === 'unordered' || purpose === 'count' ? [] : query.ordering);
  // An index for nearest neighbours serves only an ordering by the distance alone.
  if (purpose === 'ordered' && terms[0]?.isUntyped && terms.length > 1 && query.ordering[1].value.kind === 'variable')
    terms = terms.slice(0, 1);
  const resumes =
    (purpose === 'page' || purpose === 'cursor') &&
    isOneForEach &&
    query.rows.ranges.length === 1 &&
    !hierarchy.keyless;
  if (variant.backward) terms = terms.map(reversed);
  const leadingNulls = resumes && purpose === 'cursor' && terms[0]?.column ? terms[0].nulls : undefined;
  const segments = leadingNulls && SEGMENTS[leadingNulls];
  if (variant.segment) {
    conditions.push(`${terms[0].sql} IS ${variant.segment === 'nulls' ? '' : 'NOT '}NULL`);
    terms[0] = { ...terms[0], nulls: undefined };
  }
  // Of two bounds on one indexed column, a planner may seek only to the first.
  if (afterNulls && resumes) conditions.unshift(afterCondition(dialect, bindings, terms, afterNulls));
  // Parts that are asked for later may still add joins.
  let source = (): string => `${String(from)}${whereAll(conditions)}${groupClauses}`;

  // An aggregate makes one row of all, even if the result has lost its own to a null.
  const anchor = query.grouping?.every(isConstant) ? ['COUNT(*)'] : [];
  if (query.distinct || (purpose === 'count' && !isOneForEach)) {
    const apart = (part: Part): string => (query.distinct && part.type.kind !== 'decimal' ? sorted(part) : part.sql);
    const names = new Map(
      [...columns.flatMap(({ parts }) => parts), ...terms].map((part, i) => [apart(part), `c${i}`]),
    );
    const list = [
      ...[...names].map(([sql, name]) => `${sql} AS ${name}`),
      ...anchor.splice(0).map((sql) => `${sql} AS n`),
    ];
    const inner = `(SELECT ${query.distinct ? 'DISTINCT ' : ''}${list.join(', ')} FROM ${source()}) d`;
    const outside = <Each extends Part>(part: Each): Each => ({ ...part, sql: `d.${names.get(apart(part))}` });
    columns = columns.map((each) => ({ ...each, parts: each.parts.map(outside) }));
    terms = terms.map(outside);
    source = () => inner;
  }

  const selection = new Selection(dialect);
  const untyped = new Set<number>();
  const reader = (parts: readonly Part[]): RowReader<unknown[]> => {
    const readers = parts.map((part) => {
      const position = selection.add(part.sql, part.type);
      if (part.isUntyped) untyped.add(position);
      return partReader(dialect, part, position);
    });
    return (row) => readers.map((read) => read(row));
  };
  const objects =
    query.givesCandidates && purpose !== 'count' ? translator.operand(query.columns[0].value).row : undefined;
  let read: RowReader;
  if (objects) read = selection.object(objects, query.candidate);
  else if (purpose === 'count')
    read = partReader(dialect, { sql: '', type: { kind: 'long' } }, selection.add('COUNT(*)', { kind: 'long' }));
  else {
    const readers = columns.map(({ parts }) => reader(parts));
    read = (row) => columns.map((each, i) => each.assemble(readers[i](row)));
  }
  const positionReader = (): Statement['readPosition'] => {
    const [readTerms, places] = [reader(terms), terms.map(({ sql, type }) => selection.add(sql, type))];
    return (row) => {
      const position = readTerms(row);
      return terms.every((term, i) => canResumeAt(term, row[places[i]], position[i])) ? position : undefined;
    };
  };
  const readPosition = resumes ? positionReader() : undefined;
  for (const sql of anchor) selection.add(sql, { kind: 'long' });

  // A database may carry out FETCH FIRST with a derived table, whose columns need names that differ.
  const list = selection.expressions.map((sql, i) => (capabilities.paging === 'fetch' ? `${sql} AS s${i}` : sql));
  const [sql, bound] = bindings.parameters.statement(
    `SELECT ${list.join(', ')} FROM ${source()}${orderBy(context, terms)}`,
  );
  if (bound.length + SPARE_PARAMETERS > capabilities.maxParameters) {
    throw new QueryError(
      `The query binds ${bound.length} values, but this database takes at most ${capabilities.maxParameters - SPARE_PARAMETERS}.`,
    );
  }
  return { text: new StatementText(sql), bound, objects, read, untyped: [...untyped], segments, readPosition };
}
