// Turns checked expressions into SQL. Variables become EXISTS subqueries, so a candidate is never repeated.
import {
  elementTypeOf,
  freeVariables,
  FUNCTIONS,
  hasAggregate,
  isGuard,
  jsonDialectOf,
  lacking,
  type Expression,
  type ExpressionOf,
  type Range,
  type Rows,
  type Variable,
} from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import { isSubclass, type ObjectType } from '@tsdo/spec/spi';
import type { QueryDialect } from '../adapter/contract.js';
import type { Table } from '../mapping/tables.js';
import { byCodePoint } from '../read/ordering.js';
import { sortable, whereAll } from '../read/select.js';
import type { SqlContext } from '../session/context.js';
import type { Bindings, Read } from './bindings.js';
import { Comparisons } from './comparisons.js';
import { Lists } from './lists.js';
import { Navigation } from './navigation.js';
import {
  computed,
  isGiven,
  isNotNull,
  isNull,
  joined,
  kindOf,
  mapParts,
  nullAsWhole,
  partTypes,
  sqlOf,
  type Condition,
  type Operand,
  type Part,
} from './operands.js';
import type { RowsFrom } from './rows-from.js';
import { writeSearch, type Search } from './search.js';
import { Subqueries } from './subqueries.js';

/** The rows that aggregates are taken over. */
export interface Group {
  readonly ranges: readonly Range[];
  /** The columns in GROUP BY, which can be selected as they are. */
  readonly columns: ReadonlySet<string>;
}

/** Some operators repeat an operand, so nesting them can make SQL grow much faster than the query. */
const MAX_SQL_LENGTH = 2 ** 23;
const CONDITIONS = ['and', 'or', 'not', 'isNull', '==', '<', '<=', '>', '>=', 'search'];

function isCondition(expression: Expression): boolean {
  if (expression.kind === 'operation')
    return CONDITIONS.includes(expression.operator) || !!FUNCTIONS.get(expression.operator)?.isCondition;
  if (expression.kind === 'sql') return expression.type.kind === 'boolean';
  return expression.kind === 'exists' || expression.kind === 'in' || expression.kind === 'instanceof';
}

function checkLength(sql: string): void {
  if (sql.length > MAX_SQL_LENGTH)
    throw new QueryError(
      `The query would take more than ${MAX_SQL_LENGTH} characters of SQL. Nest its methods less deeply.`,
    );
}

export class Translator {
  /** While it is set, expressions are written as they stand after GROUP BY. */
  group: Group | undefined;
  readonly #context: SqlContext;
  readonly #dialect: QueryDialect;
  readonly #bindings: Bindings;
  readonly #lists: Lists;
  readonly #navigation: Navigation;
  readonly #subqueries: Subqueries;
  readonly #outermost: RowsFrom;
  readonly #table: Table;
  readonly #isTimed: boolean;
  readonly #comparisons: Comparisons;
  readonly #variables = new Map<Variable, Operand>();
  readonly #objects = new Map<string, Operand>();
  readonly #searches = new Map<Operand, Map<string, Search>>();

  /** `table` is that of the candidates, and `lengths` holds those of the lists among the parameters. */
  constructor(
    context: SqlContext,
    bindings: Bindings,
    from: RowsFrom,
    table: Table,
    { lengths, isTimed, purpose }: { lengths: readonly number[]; isTimed: boolean; purpose?: string },
  ) {
    this.#isTimed = isTimed;
    this.#context = context;
    this.#dialect = context.dialect.query;
    this.#bindings = bindings;
    this.#lists = new Lists(context, bindings, lengths);
    this.#navigation = new Navigation(context, bindings.parameters, from);
    this.#subqueries = new Subqueries(context, this, this.#navigation, table);
    this.#comparisons = new Comparisons(context, this, table, purpose ? this.#lists : undefined);
    this.#outermost = from;
    this.#table = table;
  }

  /** Adds the ranges to the innermost FROM clause, and gives the conditions of its WHERE. */
  rows({ ranges, condition }: Rows): (string | undefined)[] {
    return [...ranges.flatMap((range) => this.#range(range)), condition && this.condition(condition)];
  }

  /** For a place where null counts as false. */
  condition(expression: Expression): string {
    return this.#condition(expression, false).sql;
  }

  /** `like` is what the value is compared with. */
  operand(expression: Expression, like?: Operand): Operand {
    const operand = this.#isGrouped(expression) ? this.#grouped(expression) : this.#operand(expression, like);
    for (const { sql } of operand.parts) checkLength(sql);
    return operand;
  }

  #range({ variable, source }: Range): (string | undefined)[] {
    const navigation = this.#navigation;
    const element = elementTypeOf(source);
    const { type } = variable;
    let operand: Operand;
    const conditions: (string | undefined)[] = [];
    if (source.kind === 'extent') [operand, conditions[0]] = navigation.extent(source.model, source.subclasses);
    else if (source.kind === 'results') [operand, conditions[0]] = this.#subqueries.results(source.select);
    else if (source.kind === 'field') {
      [operand, conditions[0]] = navigation.elements(this.operand(source.owner), source);
      if (type.kind === 'object' && !isSubclass((element as ObjectType).model, type.model))
        conditions.push(navigation.isInstance(operand, type.model));
    } else if (source.kind === 'json') {
      const elements = jsonDialectOf(this.#dialect).elements?.(sqlOf(this.operand(source.array))[0]);
      if (!elements) throw lacking('jsonElements', 'go through the elements of a JSON array');
      operand = computed(elements.element(navigation.from.table({ sql: elements.table })), type, true);
    } else if (type.kind === 'object') {
      [operand, conditions[0]] = navigation.extent(type.model, true);
      conditions.push(this.#lists.includes(source.use, operand));
    } else {
      const alias = navigation.from.table({ sql: this.#lists.table(source.use, this.#table) });
      operand = computed(`${alias}.c0`, element, !!source.use.hasNull);
    }
    this.#variables.set(variable, operand);
    if (!this.#isTimed) return conditions;
    return [
      this.#dialect.isInTime!(
        this.#bindings.raw(({ deadline }) => deadline),
        sqlOf(operand)[0],
      ),
      ...conditions,
    ];
  }

  /** Whether it has one value for each group, though it is computed from the rows. */
  #isGrouped(expression: Expression): boolean {
    return !!this.group && !hasAggregate(expression) && this.#usesRows(expression, this.group);
  }

  #usesRows(expression: Expression, { ranges }: Group): boolean {
    return ranges.some(({ variable }) => freeVariables(expression).has(variable));
  }

  /** Writes something as it stands after a GROUP BY, or before any. */
  inGroup<Result>(group: Group | undefined, write: () => Result): Result {
    const outer = this.group;
    this.group = group;
    const result = write();
    this.group = outer;
    return result;
  }

  // Databases do not see that an expression with placeholders is the one in GROUP BY. Any of its values will do.
  #grouped(expression: Expression): Operand {
    const { columns } = this.group!;
    const operand = this.inGroup(undefined, () => this.operand(expression));
    return mapParts(operand, ({ sql, type }) =>
      columns.has(sql) ? sql : this.#dialect.aggregate('min', sql, type.kind, false),
    );
  }

  #operand(expression: Expression, like: Operand | undefined): Operand {
    const navigation = this.#navigation;
    if (isCondition(expression)) {
      const { sql, nullable } = this.#condition(expression, true);
      return computed(this.#dialect.truthValue(sql), expression.type, nullable);
    }
    switch (expression.kind) {
      case 'variable':
        return this.#variables.get(expression.variable)!;
      case 'literal':
      case 'parameter':
        return this.#constant(expression, like);
      case 'field':
        return navigation.field(this.operand(expression.operand), expression.field);
      case 'member':
        return this.operand(expression.operand).member!(expression.index);
      case 'cast':
        return navigation.cast(this.operand(expression.operand), expression.model);
      case 'lookup':
        return navigation.lookUp(this.operand(expression.operand), expression.field, (place) =>
          this.operand(expression.key, place),
        );
      case 'sql':
        return computed(this.#fragment(expression), expression.type, true);
      case 'aggregate':
        return this.#aggregate(expression, this.group!);
      case 'select':
        return this.#subqueries.first(expression);
      case 'subquery':
        return navigation.nested((from) => {
          const count = this.#subqueries.countOfGroups(expression);
          if (count) return computed(count, expression.type, false);
          const { rows, value, type } = expression;
          const where = whereAll(this.inGroup(undefined, () => this.rows(rows)));
          const inner = this.inGroup({ ranges: rows.ranges, columns: new Set() }, () => this.operand(value));
          return computed(`(SELECT ${sqlOf(inner)[0]} FROM ${String(from)}${where})`, type, inner.nullable);
        });
      default:
        return this.#operation(expression as ExpressionOf<'operation'>);
    }
  }

  #fragment({ strings, operands, aggregates }: ExpressionOf<'sql'>): string {
    const write = (operand: Expression): string =>
      isGiven(operand) && operand.type.kind !== 'object'
        ? this.#bindings.uncast(operand)
        : sqlOf(this.operand(operand)).join(', ');
    const values = this.inGroup(aggregates ? undefined : this.group, () => operands.map(write));
    return `(${strings.map((text, i) => text + (values[i] ?? '')).join('')})`;
  }

  #constant(constant: ExpressionOf<'literal' | 'parameter'>, like: Operand | undefined): Operand {
    if (like || constant.kind === 'literal' || constant.type.kind !== 'object')
      return this.#bindings.constant(constant, like);
    // An object is joined once however often it is navigated, and may have no row.
    const name = `${constant.use.argument.text} ${constant.type.model.root.name}`;
    const key = this.#context.mapping.hierarchy(constant.type.model).key.columns;
    if (!this.#objects.has(name)) {
      const { parts } = this.#bindings.constant(constant);
      this.#objects.set(name, {
        parts: parts.map((part, i) => ({ ...part, type: key[i].type })),
        nullable: true,
        from: this.#outermost,
      });
    }
    return this.#objects.get(name)!;
  }

  #operation(expression: ExpressionOf<'operation'>): Operand {
    const { operator, operands, type } = expression;
    if (operator === 'version')
      return this.#navigation.version(this.operand(operands[0]), (operands[0].type as ObjectType).model);
    if (operator === 'searchRank') return computed(this.#search(expression).rank, type, false);
    if (FUNCTIONS.has(operator)) {
      const { sql, nullable } = this.#call(expression);
      return computed(sql, type, nullable);
    }
    const test = operator === 'if' && this.condition(operands[0]);
    const [a, b] = operands.slice(-2).map((each) => nullAsWhole(this.operand(each)));
    if (type.kind === 'unknown')
      throw new QueryError('A choice between SQL fragments needs a type. Write it inside one fragment.');
    const parts = partTypes(type).map((own, i): Part => {
      const lob = this.#lobAmong([a.parts[i], b.parts[i]]);
      const [x, y] = [a, b].map(({ parts }) => (lob ? this.#dialect.lobs!.convert(parts[i].sql, lob) : parts[i].sql));
      const sql = test ? `CASE WHEN ${test} THEN ${x} ELSE ${y} END` : `COALESCE(${x}, ${y})`;
      return lob ? { sql, type: lob } : computed(sql, own, true).parts[0];
    });
    return {
      parts: type.kind === 'object' ? parts.map((part, i) => ({ ...part, type: partTypes(type)[i] })) : parts,
      nullable: b.nullable || (!!test && a.nullable),
    };
  }

  /** The type of the first part that the database keeps as a large object, if it treats those apart. */
  #lobAmong(parts: readonly Part[]): Part['type'] | undefined {
    return parts.find(({ type }) => this.#dialect.lobs?.is(type))?.type;
  }

  #aggregate({ name, distinct, operand: expression, type }: ExpressionOf<'aggregate'>, group: Group): Operand {
    const dialect = this.#dialect;
    let operand = nullAsWhole(this.inGroup(undefined, () => this.operand(expression)));
    if (name === 'count' && !distinct && !operand.nullable) return computed('COUNT(*)', type, false);
    // An aggregate of what is all outside its subquery would belong to the query around it.
    if (!this.#usesRows(expression, group) && this.#navigation.from !== this.#outermost) {
      const [own] = sqlOf(this.#variables.get(group.ranges[0].variable)!);
      operand = mapParts(operand, ({ sql }) => `CASE WHEN ${own} IS NULL OR ${own} IS NOT NULL THEN ${sql} END`);
    }
    const [part] = operand.parts;
    const counted = this.#lobAmong([part]) ? `CASE WHEN ${part.sql} IS NOT NULL THEN 1 END` : part.sql;
    const count = (): string => `COUNT(${distinct ? `DISTINCT ${this.#identity(operand)}` : counted})`;
    if (name === 'count') return computed(count(), type, false);
    const kind = kindOf(expression.type);
    const sql = dialect.aggregate(
      name === 'avg' ? 'sum' : name,
      byCodePoint(this.#context.dialect, part.sql, part.type),
      kind,
      distinct,
    );
    if (name === 'sum') return computed(sql, type, true);
    if (name !== 'avg') return { parts: [{ ...part, sql }], nullable: true };
    return computed(
      dialect.arithmetic('/', dialect.convert(sql, kind, 'double'), `NULLIF(${count()}, 0)`, 'double'),
      type,
      true,
    );
  }

  /** One value that tells operands apart, as not every database counts several. */
  #identity({ parts }: Operand): string {
    const dialect = this.#dialect;
    if (parts.length === 1) return sortable(this.#context.dialect, parts[0].sql, parts[0].type);
    const texts = parts.map(({ sql, type }) => dialect.convert(sql, type.kind, 'text'));
    const pieces = texts.flatMap((text) => [dialect.convert(dialect.length(text), 'long', 'text'), `':'`, text]);
    return pieces.reduce((all, piece) => dialect.concat(all, piece));
  }

  /** With `exact`, false and null are told apart. */
  #condition(expression: Expression, exact: boolean): Condition {
    const condition =
      this.#isGrouped(expression) || !isCondition(expression)
        ? this.#isTrue(expression)
        : this.#test(expression, exact);
    checkLength(condition.sql);
    return condition;
  }

  #isTrue(expression: Expression): Condition {
    const { parts, nullable } = this.operand(expression);
    return { sql: `${parts[0].sql} = ${this.#dialect.boolean(true)}`, nullable };
  }

  #test(expression: Expression, exact: boolean): Condition {
    const navigation = this.#navigation;
    if (expression.kind === 'instanceof')
      return { sql: navigation.isInstance(this.operand(expression.operand), expression.model), nullable: false };
    if (expression.kind === 'sql') return { sql: this.#fragment(expression), nullable: true };
    if (expression.kind === 'exists') {
      const contains = this.#comparisons.jsonContains(expression.rows);
      if (contains) return { sql: exact ? `CASE WHEN ${contains} THEN 1 ELSE 0 END = 1` : contains, nullable: false };
      const groups = this.#subqueries.someGroup(expression.rows, (variable, value) =>
        this.#variables.set(variable, value),
      );
      if (groups) return { sql: this.#dialect.exists(groups), nullable: false };
      return navigation.nested((from) => {
        const where = whereAll(this.inGroup(undefined, () => this.rows(expression.rows)));
        return { sql: this.#dialect.exists(`SELECT 1 FROM ${String(from)}${where}`), nullable: false };
      });
    }
    if (expression.kind === 'in') {
      const operand = this.operand(expression.operand);
      const found = this.#lists.includes(expression.use, operand);
      if (expression.use.hasNull) return { sql: joined([isNull(operand), found], 'OR'), nullable: false };
      return { sql: exact && operand.nullable ? joined([isNotNull(operand), found], 'AND') : found, nullable: false };
    }
    return this.#operator(expression as ExpressionOf<'operation'>, exact);
  }

  #operator(expression: ExpressionOf<'operation'>, exact: boolean): Condition {
    const { operator, operands } = expression;
    if (operator === 'and' || operator === 'or') return this.#junction(expression, exact);
    if (isGuard(expression))
      return { sql: isNotNull(this.operand((operands[0] as ExpressionOf<'operation'>).operands[0])), nullable: false };
    if (operator === 'isNull') return { sql: isNull(this.operand(operands[0])), nullable: false };
    if (operator === 'search') return { sql: this.#search(expression).condition, nullable: false };
    if (operator === 'not') {
      const { sql, nullable } = this.#condition(operands[0], true);
      return { sql: `NOT (${sql})`, nullable };
    }
    return FUNCTIONS.has(operator) ? this.#call(expression) : this.#comparisons.write(expression, exact);
  }

  /** A search and its rank share what they join. */
  #search(call: ExpressionOf<'operation'>): Search {
    const [of, text] = call.operands;
    const object = this.operand(of);
    const name =
      text.kind === 'parameter' ? text.use.argument.text : JSON.stringify((text as ExpressionOf<'literal'>).stored);
    if (!this.#searches.has(object)) this.#searches.set(object, new Map());
    const known = this.#searches.get(object)!;
    if (!known.has(name)) known.set(name, writeSearch(this.#context, this.#bindings, this.#navigation, call, object));
    const { condition, rank } = known.get(name)!;
    return { condition: object.cast ? joined([object.cast.fits, condition], 'AND') : condition, rank };
  }

  #call(call: ExpressionOf<'operation'>): Condition {
    const row = FUNCTIONS.get(call.operator)!;
    const first = this.operand(call.operands[0]);
    // Text to look for must take the collation of its column, or an index on that would not serve.
    const like = row.isCondition && !first.parts[0].column?.live?.comparesLoosely ? first : undefined;
    const spelt = call.operator === 'matches' ? this.#speltPattern(call.operands[1]) : undefined;
    const values = [first, ...call.operands.slice(1).map((each) => spelt ?? this.operand(each, like))];
    const sql = row.sql(
      { ...call, dialect: this.#dialect, kindOf },
      values.map((each) => sqlOf(each)[0]),
    );
    return { sql, nullable: !!row.isPartial || values.some(({ nullable }) => nullable) };
  }

  /** Undefined where the database takes the portable pattern as it is. */
  #speltPattern(pattern: Expression): Operand | undefined {
    const dialect = this.#dialect;
    if (!dialect.spellPattern || (pattern.kind !== 'literal' && pattern.kind !== 'parameter')) return undefined;
    const slot = pattern.kind === 'parameter' ? this.#bindings.slotOf(pattern.use) : -1;
    const read: Read = ({ parameters }) => {
      const portable = (pattern.kind === 'literal' ? pattern.stored : parameters[slot]) as string | null;
      return portable && dialect.spellPattern!(portable);
    };
    return { parts: [this.#bindings.part({ kind: 'text' }, read, 'The pattern')], nullable: false };
  }

  #junction({ operator, operands }: ExpressionOf<'operation'>, exact: boolean): Condition {
    const dialect = this.#dialect;
    const conditions = operands.map((each) => this.#condition(each, exact));
    const nullable = conditions.some((each) => each.nullable);
    const guards = conditions.filter((_, i) => isGuard(operands[i])).map(({ sql }) => sql);
    const others = conditions.filter((_, i) => !isGuard(operands[i]));
    if (operator === 'or' || !exact || !nullable || others.length < 2)
      return {
        sql: joined(
          conditions.map(({ sql }) => sql),
          operator === 'or' ? 'OR' : 'AND',
        ),
        nullable,
      };
    // SQL's AND of null and false is false, where JDOQL's is null. A product is null when any factor is.
    const factors = others.map(({ sql }) => dialect.convert(dialect.truthValue(sql), 'boolean', 'long'));
    return { sql: joined([...guards, `${joined(factors, '*')} = 1`], 'AND'), nullable };
  }
}
