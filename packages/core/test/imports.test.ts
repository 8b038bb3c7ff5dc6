// eslint keeps the layers of core in order. This limits the cycles inside a layer, types included.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const source = fileURLToPath(new URL('../src', import.meta.url));
const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'));

function importGraph(textOf) {
  const importsOf = (file) =>
    ts
      .preProcessFile(textOf(readFileSync(join(source, file), 'utf8')))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** The largest set of files that all import each other, directly or not. */
function largestCycle(graph) {
  const reachable = new Map(files.map((file) => [file, new Set(graph.get(file))]));
  for (const reached of reachable.values())
    for (const file of reached) graph.get(file).forEach((each) => reached.add(each));
  const cycles = files.map((file) => [...reachable.get(file)].filter((other) => reachable.get(other).has(file)));
  return cycles.reduce((a, b) => (b.length > a.length ? b : a));
}

it('no import cycle has more than 15 files, counting types', () => {
  const cycle = largestCycle(importGraph((text) => text));
  expect(cycle.length, cycle.join(', ')).toBeLessThanOrEqual(15);
  expect(cycle).toContain(join('objects', 'managed-object.ts'));
});

it('no import cycle is left at run time', () => {
  expect(largestCycle(importGraph((text) => text.replace(/^(import|export) type [^;]*;/gm, '')))).toEqual([]);
});
