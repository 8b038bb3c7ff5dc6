import { selectCases } from '@tsdo/tck';
import { expect, it } from 'vitest';

const cases = selectCases();
const repeated = (values) => values.filter((value, i) => values.indexOf(value) !== i);

it('each case has an id of its own that needs no quoting in a shell', () => {
  const ids = cases.map(({ id }) => id);
  expect(repeated(ids)).toEqual([]);
  expect(ids.filter((id) => !/^[a-z-]+(\.[\w-]+)+$/.test(id))).toEqual([]);
});

it('no two cases of an area state the same rule', () => {
  expect(repeated(cases.map(({ id, rule }) => `${id.slice(0, id.lastIndexOf('.'))}: ${rule}`))).toEqual([]);
});

it('an id selects its case alone, and a pattern all that match', () => {
  expect(selectCases('capabilities.override').map(({ id }) => id)).toEqual(['capabilities.override']);
  expect(selectCases('capabilities.*override$').length).toBe(3);
  expect(selectCases('*lities.s*')).toEqual(selectCases('^capabilities\\.s'));
});
