import { area } from '../../case.js';
import { onSpecimens } from './trial.js';

export const rounding = area('rounding', (define) => {
  define(
    'decimals',
    'round takes a half away from zero, and a decimal shows the digits that were asked for',
    onSpecimens([{ decimal: '2.50' }, { decimal: '-2.50' }, { decimal: '-0.04' }, {}], async (q) => {
      await q.computes('decimal.round()', ['3', '-3', '0', null]);
      await q.computes('Math.round(decimal * "1.05", :digits)', ['2.63', '-2.63', '-0.04', null], 2);
      await q.computes('Math.round(decimal * "1.05", :digits)', ['2.6', '-2.6', '0.0', null], 1);
      await q.finds('decimal.round(1) == 0', 'c');
    }),
  );

  define(
    'doubles',
    'A double is rounded as it is spelt, and a whole number stays as it is',
    onSpecimens([{ double: 1.005, int: 7 }, { double: -2.5 }, { double: 0.5 }, { double: 1e100 }], async (q) => {
      await q.computes('Math.round(this.double)', [1, -3, 1, 1e100]);
      await q.computes('this.double.round(2)', [1.01, -2.5, 0.5, 1e100]);
      await q.computes('this.int.round(2)', [7, null, null, null]);
    }),
  );

  define(
    'digits',
    'The digits are a constant from 0 to 30',
    onSpecimens([], async (q) => {
      q.refuses('decimal.round(31) > 0', '30');
      q.refuses('decimal.round(this.int) > 0', 'literal or a parameter');
      await q.refusesValues('decimal.round(:n) > 0', [-1], '-1');
      await q.refusesValues('decimal.round(:n) > 0', [null], 'null');
    }),
  );
});
