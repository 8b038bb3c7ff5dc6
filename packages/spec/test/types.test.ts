import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { compile } from './compiler.js';

const folder = join(import.meta.dirname, 'programs');
const programs = readdirSync(folder).map((name) => join(folder, name));

describe.each([
  ['strict', {}],
  ['the strictest options', { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
])('the compiler, under %s', (_, options) => {
  let surprisesIn;
  beforeAll(() => {
    surprisesIn = compile(programs, options);
  });
  for (const file of programs) {
    it(`accepts and rejects what ${basename(file)} says`, () => expect(surprisesIn(file).join('\n\n')).toBe(''));
  }
});

it('accepts the same models when it orders types as TypeScript 7 does', () => {
  const file = join(folder, 'accepted-models.ts');
  expect(compile([file], { stableTypeOrdering: true })(file)).toEqual([]);
});
