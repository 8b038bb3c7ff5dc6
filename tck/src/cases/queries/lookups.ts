import { area } from '../../case.js';
import { onSpecimens } from './trial.js';

export const lookups = area('text-lookups', (define) => {
  define(
    'lower-case',
    'Equality with a lower case finds every spelling, whatever helps an index to find it',
    onSpecimens(
      ['ÉCLAIR', 'éClair', '\u212Aim', 'KIM', 'Ki', 'İ', 'ПЕРЕВОДЧИКИ'].map((text) => ({ text })),
      async (q) => {
        const found = { éclair: 'a b', kim: 'c d', i̇: 'f', переводчики: 'g', ÉCLAIR: '' };
        for (const [text, names] of Object.entries(found)) await q.finds('text.toLowerCase() == :text', names, text);
        await q.finds('"éclair" == text.toLowerCase()', 'a b');
        await q.finds('text.toLowerCase() != :text && name < "e"', 'a b', 'kim');
      },
    ),
  );
});
