/**
 * A validator of zod, valibot or any other library that follows [Standard Schema](https://standardschema.dev), as far
 * as TSDO uses one. What it gives must fit a `Value`.
 */
export interface StandardSchema<Value = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly output: Value | null | undefined } | undefined;
  };
}

/** What a {@link StandardSchema} says of a value. It is valid if there are no `issues`. */
export interface SchemaResult {
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}
