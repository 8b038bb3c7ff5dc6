import { instantText, parseInstant } from '@tsdo/sql';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs, seed } from '../../../test/support/random.js';

const anyDate = fc.date({
  min: new Date('0001-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});

it('instants are written and read as Date does it', () => {
  const agrees = (date) => {
    const [instant, iso] = [date.getTime(), date.toISOString()];
    expect(`${instantText(instant, 'T')}Z`).toBe(iso);
    expect(parseInstant(iso)).toBe(instant);
    expect(parseInstant(instantText(instant, ' '))).toBe(instant);
    expect(parseInstant(`${iso.slice(0, 19)}Z`)).toBe(Math.floor(instant / 1000) * 1000);
  };
  fc.assert(fc.property(anyDate, agrees), { seed, numRuns: runs(5000) });
});
