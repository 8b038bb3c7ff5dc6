import { area } from '../../case.js';
import { Specimen } from './models.js';
import { onSpecimens } from './trial.js';

const at = (...times: string[]): Partial<Specimen>[] =>
  times.map((time) => ({ date: new Date(time), epoch: new Date(time) }));
const PARTS = ['getYear', 'getMonth', 'getDate', 'getHour', 'getMinute', 'getSecond'];

export const zones = area('zones', (anywhere) => {
  const define = anywhere.needing('timeZones');

  define(
    'parts',
    'The parts of a date in a zone follow its changes of offset, in the past and in the far future',
    onSpecimens(
      [
        ...at(
          '2024-03-31T00:59:59.999Z',
          '2024-03-31T01:00:00Z',
          '2023-12-31T23:30:00Z',
          '1900-01-01T00:00:00Z',
          '8000-07-01T12:00:00Z',
        ),
        {},
      ],
      async (q) => {
        const expected = [
          [2024, 2, 31, 1, 59, 59],
          [2024, 2, 31, 3, 0, 0],
          [2024, 0, 1, 0, 30, 0],
          [1900, 0, 1, 0, 9, 21],
          [8000, 6, 1, 14, 0, 0],
          PARTS.map(() => null),
        ];
        for (const name of ['date', 'epoch'])
          await q.computes(PARTS.map((part) => `${name}.${part}(:zone)`).join(), expected, 'Europe/Paris');
        await q.computes('date.getHour(:zone)', [20, 21, 18, 19, 8, null], 'america/new_york');
        await q.computes('date.getMinute("-03:30")', [29, 30, 0, 30, 30, null]);
      },
    ),
  );

  define(
    'groups',
    'A report groups by the month in a zone',
    onSpecimens(at('2024-01-31T22:00:00Z', '2024-01-31T23:30:00Z', '2024-02-10T00:00:00Z'), async (q) => {
      const report = (zone: string, expected: unknown[]): Promise<void> =>
        q.gives(
          (pm) =>
            pm
              .query(Specimen)
              .groupBy((s) => s.date.month({ zone }))
              .select((s) => [s.date.month({ zone }), s.count()])
              .toQuery(),
          expected,
        );
      await report('Europe/Paris', [
        [1, 1],
        [2, 2],
      ]);
      await report('UTC', [
        [1, 2],
        [2, 1],
      ]);
      await report('Asia/Kolkata', [[2, 3]]);
    }),
  );

  anywhere(
    'bad-zone',
    'What is no zone is refused before anything is sent',
    onSpecimens([], async (q) => {
      q.refuses('date.getHour("Europe/Pariss") == 1', 'Europe/Pariss', `'Europe/Paris'?`);
      q.refuses('date.getHour(name) == 1', 'literal or a parameter');
      q.refuses('moment.getHour("UTC") == 1', 'no argument');
      for (const zone of ['', `UTC'; --`, '+25:00'])
        await q.refusesValues('date.getHour(:zone) == 1', [zone], 'time zone');
      await q.refusesValues('date.getHour(:zone) == 1', [null], 'null');
    }),
  );
});
