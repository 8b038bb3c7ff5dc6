import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs, seed } from '../../../test/support/random.js';
import * as node from '../src/platform.js';
import * as web from '../src/platform/web.js';

const plain = (value) => (value instanceof Uint8Array ? [...value] : value);
const bytes = fc.uint8Array().map((whole) => whole.subarray(1));
const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 200, size: 'max' }), fc.constant('\ufeffa\ud83d'));

describe('the two forms of the platform module', () => {
  it('export the same names', () => {
    expect(Object.keys(web).sort()).toEqual(Object.keys(node).sort());
  });

  it.each([
    ['toHex', [bytes]],
    ['fromHex', [bytes.map(node.toHex)]],
    ['toBase64', [bytes]],
    ['toBase64Url', [bytes]],
    ['fromBase64', [fc.oneof(bytes.map(node.toBase64), fc.stringMatching(/^[\w-]*$/))]],
    ['toUtf8', [text]],
    ['fromUtf8', [fc.oneof(bytes, text.map(node.toUtf8))]],
    ['utf8Length', [text]],
    ['sha256Hex', [text]],
    ['areBytesEqual', Array(2).fill(fc.uint8Array({ max: 1, maxLength: 2 }))],
  ])('agree on %s', (name, inputs) => {
    const agree = (...values) => void expect(plain(web[name](...values))).toEqual(plain(node[name](...values)));
    fc.assert(fc.property(...inputs, agree), { seed, numRuns: runs(100) });
  });

  it.each([node, web])('make UUIDs of version 4', ({ randomUuid }) => {
    expect(randomUuid()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(randomUuid()).not.toBe(randomUuid());
  });

  it.each([node, web])('end a tick after a chain of promise jobs', async ({ endOfTick }) => {
    let steps = 0;
    const seen = endOfTick().then(() => steps);
    while (steps < 100) steps = await (steps + 1);
    expect(await seen).toBe(100);
  });
});
