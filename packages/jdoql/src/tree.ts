// The checked form of a query, which both back ends run. It is immutable, and every name in it is resolved.
import type {
  Class,
  ClassModel,
  CollectionField,
  FieldModel,
  ObjectType,
  ReferenceField,
  Slot,
  ValueField,
  ValueType,
} from '@tsdo/spec/spi';
import type { Argument, Shape } from './check/arguments.js';
import type { FunctionName } from './functions/table.js';
import type { AggregateName, Comparison, Place } from './syntax/syntax.js';

export type Type =
  | ValueType
  /** `asId` marks the outcome of `getObjectId`. */
  | (ObjectType & { readonly asId?: true })
  /** Null itself, and what is reached through it. It fits everywhere. */
  | { readonly kind: 'null' }
  /** An SQL fragment that has met nothing to take a type from. */
  | { readonly kind: 'unknown' }
  /** A parameter that is no value by itself, such as a collection. None is left in a checked query. */
  | { readonly kind: 'opaque'; readonly shape: Shape };

/** A candidate, a declared or implicit variable, or the alias of a subquery. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly at?: Place;
}

/** One place where a parameter or constant stands, with the type that it must have there. */
export interface ParameterUse {
  readonly argument: Argument;
  /** For a list, that of its elements. */
  readonly type: Type;
  readonly form: 'value' | 'list' | 'pattern';
  /** An object that was never stored, and so equals none that is. */
  readonly transient?: boolean;
  /** A string that is tested for equality with a `toLowerCase()`. */
  readonly meetsLowerCase?: boolean;
  /** A list with null among its elements. */
  readonly hasNull?: boolean;
  readonly at: Place;
}

/** What a variable ranges over. */
export type Source =
  | { readonly kind: 'extent'; readonly model: ClassModel; readonly subclasses: boolean }
  /** `slot` is the field's `element` or `key`. */
  | { readonly kind: 'field'; readonly owner: Expression; readonly field: CollectionField; readonly slot: Slot }
  | { readonly kind: 'list'; readonly use: ParameterUse }
  /** JSON that is no array has no elements. */
  | { readonly kind: 'json'; readonly array: Expression }
  | { readonly kind: 'results'; readonly select: ExpressionOf<'select'> };

/** A variable whose class is narrower than that of the source takes only its own instances. */
export interface Range {
  readonly variable: Variable;
  readonly source: Source;
}

/** Every combination of the variables' values for which the condition is true. A source may use earlier variables. */
export interface Rows {
  readonly ranges: readonly Range[];
  readonly condition: Expression | undefined;
}

export type MathFunction =
  'abs' | 'sqrt' | 'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'ceil' | 'floor' | 'exp' | 'log';
export type DatePart = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';
export type BitOperator = '&' | '|' | '^';

/** Each gives null when an operand is null, except that `==` is true of two nulls. Operands have one type. */
export type StrictOperator = Exclude<Comparison, '!='> | FunctionName | 'not' | 'version';

/** `and` is null when an operand is, unless a guard is false. `if` takes its last operand unless the first is true. */
export type Operator = StrictOperator | 'and' | 'or' | 'isNull' | 'if' | 'orElse' | 'search' | 'searchRank';

export type Expression = { readonly type: Type } & (
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** Holds a stored form, or null. */
  | { readonly kind: 'literal'; readonly stored: unknown }
  | { readonly kind: 'parameter'; readonly use: ParameterUse }
  | { readonly kind: 'field'; readonly operand: Expression; readonly field: ValueField | ReferenceField }
  /** A member of an embedded value. */
  | { readonly kind: 'member'; readonly operand: Expression; readonly index: number }
  /** `cast` gives the object or null, `instanceof` true or false. */
  | { readonly kind: 'cast' | 'instanceof'; readonly operand: Expression; readonly model: ClassModel }
  /** The element of a list at a position, or the value of a map for a key. */
  | { readonly kind: 'lookup'; readonly operand: Expression; readonly field: CollectionField; readonly key: Expression }
  | { readonly kind: 'operation'; readonly operator: Operator; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'aggregate';
      readonly name: AggregateName;
      readonly distinct: boolean;
      readonly operand: Expression;
    }
  /** An SQL fragment: its operands stand between its strings. `aggregates` says that it gives one value for a group. */
  | {
      readonly kind: 'sql';
      readonly strings: readonly string[];
      readonly operands: readonly Expression[];
      readonly aggregates?: true;
    }
  /** These two are never null. `binds` is there when the test can also say what a variable ranges over. */
  | { readonly kind: 'in'; readonly operand: Expression; readonly use: ParameterUse; readonly binds?: Range }
  | { readonly kind: 'exists'; readonly rows: Rows; readonly binds?: Range }
  /** `value` aggregates over the rows. */
  | { readonly kind: 'subquery'; readonly rows: Rows; readonly value: Expression }
  /** A subquery with a range or groups. As a value it is its first result, or null. */
  | (Shaping & {
      readonly kind: 'select';
      readonly value: Expression;
      readonly range: readonly [from: number, to: number] | undefined;
    })
);

/** The clauses that make ordered results of rows. They mean what they do in a `CheckedQuery`. */
export interface Shaping {
  readonly rows: Rows;
  readonly grouping: readonly Expression[] | undefined;
  readonly having: Expression | undefined;
  readonly ordering: readonly Ordering[];
}

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface ResultColumn {
  readonly value: Expression;
  /** The alias, or else the name of the field. */
  readonly name: string | undefined;
  readonly at: Place | undefined;
}

export interface Ordering {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nulls: 'first' | 'last';
}

/** One item of an update's `set`. */
export interface Assignment {
  readonly field: ValueField | ReferenceField;
  /** The indexes that lead from the field to a member of its embedded value. */
  readonly members: readonly number[];
  /** The field or that member. */
  readonly slot: Slot;
  /** Of the slot's family. A computed number for a slot that is no double is a whole number or a decimal. */
  readonly value: Expression;
}

export interface CheckedQuery {
  /** Set for a statement that writes its candidates in place of giving them. */
  readonly writes: 'update' | 'delete' | undefined;
  readonly assignments: readonly Assignment[];
  readonly candidate: ClassModel;
  /** The first range is that of the candidates. Any others are those of the variables in the result. */
  readonly rows: Rows;
  readonly columns: readonly ResultColumn[];
  /** Whether the results are the candidates themselves. */
  readonly givesCandidates: boolean;
  /** Whether equal results must be removed. */
  readonly distinct: boolean;
  /** Empty for aggregates over all rows. */
  readonly grouping: readonly Expression[] | undefined;
  readonly having: Expression | undefined;
  /** The terms that were written, and then those that settle ties, so that every back end gives one order. */
  readonly ordering: readonly Ordering[];
  /** Whether an ordering was written. */
  readonly isOrdered: boolean;
  /** Literals or parameters. */
  readonly range: readonly [from: Expression, to: Expression] | undefined;
  readonly unique: boolean;
  /** The class after `into` or `new`, or the name of a Java class such as `Object[]`. */
  readonly resultClass: { readonly named: Class<unknown> | string; readonly constructs: boolean } | undefined;
  readonly uses: readonly ParameterUse[];
  /** The root classes of all the objects that the query looks at. */
  readonly reads: ReadonlySet<ClassModel>;
  /** The fields that it mentions, or `'all'` if its answer may depend on others. */
  readonly fields: ReadonlySet<FieldModel> | 'all';
  /** Whether it holds an SQL fragment, which may read any table and give another answer each time. */
  readonly hasSql: boolean;
  /** Set once the filters of its classes are part of it. */
  readonly isRestricted?: true;
}

/** For each use: a stored form, an object, null, or an array of distinct ones without null. */
export type ParameterValues = ReadonlyMap<ParameterUse, unknown>;
