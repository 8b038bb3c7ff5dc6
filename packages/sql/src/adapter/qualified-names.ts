// A table in a named schema goes by one string, `"schema"."table"`. The quotes tell it from a table with a dot in its name.
const QUALIFIED = /^"((?:[^"]|"")+)"\."((?:[^"]|"")+)"$/;

/** The name of a table in a schema. Without a schema, the name stays as it is. */
export function qualify(schema: string | null | undefined, name: string): string {
  return schema ? [schema, name].map((part) => `"${part.replaceAll('"', '""')}"`).join('.') : name;
}

export function splitName(name: string): [schema: string | undefined, name: string] {
  const parts = QUALIFIED.exec(name)?.map((part) => part.replaceAll('""', '"'));
  return parts ? [parts[1], parts[2]] : [undefined, name];
}

/** Qualifies a name with `schema`, unless it has one. */
export function inSchema(schema: string | null | undefined, name: string): string {
  return QUALIFIED.test(name) ? name : qualify(schema, name);
}

/** Makes a function that quotes one identifier take qualified names too. */
export function quotingQualified(quote: (identifier: string) => string): (name: string) => string {
  return (name) => {
    const [schema, bare] = splitName(name);
    return schema === undefined ? quote(bare) : `${quote(schema)}.${quote(bare)}`;
  };
}
