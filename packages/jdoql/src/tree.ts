// The checked form of a query. It is immutable, and every name in it is resolved.
import type { ClassModel, CollectionField, ObjectType, ReferenceField, ValueField, ValueType } from '@tsdo/spec/spi';

/** The clauses of a query as they were written. */
export interface QueryText {
  readonly subclasses: boolean;
  readonly filter?: string;
  readonly parameters?: string;
  readonly variables?: string;
  readonly ordering?: string;
  readonly range?: string;
}

export type Type = ValueType | ObjectType;

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

/** One place where a parameter stands, with the type that it must have there. */
export interface ParameterUse {
  readonly name: string;
  readonly type: Type;
}

export type Value = { readonly type: Type } & (
  | { readonly kind: 'this' }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'field'; readonly owner: Value; readonly field: ValueField | ReferenceField }
  /** Holds a stored form, or null. */
  | { readonly kind: 'literal'; readonly stored: unknown }
  /** `slot` is the position in the query's `uses`. */
  | { readonly kind: 'parameter'; readonly slot: number }
);

export interface Collection {
  readonly owner: Value;
  readonly field: CollectionField;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Condition =
  | { readonly kind: 'compare'; readonly operator: Comparison; readonly left: Value; readonly right: Value }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] }
  | { readonly kind: 'not'; readonly operand: Condition }
  /** Whether some value of the variable satisfies the condition. Without a source it ranges over its class's extent. */
  | {
      readonly kind: 'exists';
      readonly variable: Variable;
      readonly source?: Collection;
      readonly condition?: Condition;
    };

export interface CheckedQuery {
  readonly candidate: ClassModel;
  readonly subclasses: boolean;
  readonly filter: Condition | undefined;
  readonly ordering: readonly { readonly value: Value; readonly descending: boolean }[];
  readonly range: { readonly from: Value; readonly to: Value } | undefined;
  /** The names of the parameters, in the order that positional values take. */
  readonly parameters: readonly string[];
  readonly uses: readonly ParameterUse[];
  /** The topmost classes of all the objects that the query looks at. */
  readonly reads: ReadonlySet<ClassModel>;
}
