import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/root.js';

const codesIn = (path, pattern) =>
  [...readFileSync(join(root, path), 'utf8').matchAll(pattern)].map(([, code]) => code).sort();

it('the manual explains exactly the error codes that there are', () => {
  const declared = codesIn('packages/spec/src/errors.ts', /^ {2}\| '([A-Z_]+)'/gm);
  expect(declared).toContain('NOT_LOADED');
  expect(codesIn('docs/errors.md', /^\| `([A-Z_]+)`/gm)).toEqual(declared);
});
