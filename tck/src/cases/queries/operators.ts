import { area } from '../../case.js';
import { make } from '../../objects.js';
import { Address, Person, Price } from './models.js';
import { named, onSpecimens, onStaff } from './trial.js';

const UUID = '0f0e0d0c-0b0a-4908-8706-050403020100';

export const operators = area('query-operators', (define) => {
  define(
    'comparisons',
    'Each comparison works, with the field on either side',
    onStaff(async (q) => {
      await q.computes('age == 25, age != 25, age < 25, age <= 25, 25 < age, 25 <= age', [
        [false, true, false, false, true, true],
        [true, false, false, true, false, true],
        [true, false, false, true, false, true],
        [false, true, true, true, false, false],
      ]);
    }),
  );

  define(
    'precedence',
    `Operators bind as Java's do`,
    onSpecimens([{}], (q) =>
      q.computes(
        '2 + 3 * 4, 10 - 4 - 3, 24 / 4 / 2, -2 * -3, 1 | 6 ^ 3 & 2, true || true && false, false && true | true, 1 < 2 == true, !true == false',
        [[14, 3, 3, 6, 5, true, false, true, true]],
      ),
    ),
  );

  define(
    'boolean-bits',
    '&, | and ^ join conditions',
    onStaff(async (q) => {
      await q.finds('active & age == 25 | age == 36', 'Ada Cy');
      await q.finds('active ^ age == 25', 'Ada Bob Dee');
    }),
  );

  define(
    'bitwise',
    '&, |, ^ and ~ work on signed 64-bit integers',
    onSpecimens([{ int: -6, big: 2n ** 62n + 1n }], (q) =>
      q.computes('int & 3, int | 3, int ^ 3, ~int, big | 2, big & -2', [[2, -5, -7, 5, 2n ** 62n + 3n, 2n ** 62n]]),
    ),
  );

  define(
    'integer-division',
    'Integer division truncates towards zero, and a remainder has the sign of the dividend',
    onSpecimens([{ int: 7 }, { int: -7 }], async (q) => {
      await q.computes(
        'int / 2, int % 2, int / -2, int % -2, int / :n',
        [
          [3, 1, -3, 1, 3],
          [-3, -1, 3, -1, -3],
        ],
        2,
      );
      await q.finds('int / 2 == 3', 'a');
    }),
  );

  define(
    'promotion',
    'An integer becomes a double where it meets one',
    onSpecimens([{ int: 7, double: 0.5 }], async (q) => {
      await q.computes('int / 2.0, int * double, int / :n, 7.5 % 2, 1 / 3.0', [[3.5, 3.5, 2.8, 1.5, 1 / 3]], 2.5);
      await q.finds('int > 6.5 && int == 7.0 && int < :n', 'a', 7.5);
    }),
  );

  define(
    'no-wrap',
    'Integers are computed in 64 bits, exactly',
    onSpecimens([{ int: 2 ** 31 - 1, big: 2n ** 53n + 1n }], async (q) => {
      await q.computes('int + 1, int * 1000, -int - 2, big + 2, big / 3 * 3', [
        [2 ** 31, (2 ** 31 - 1) * 1000, -(2 ** 31) - 1, 2n ** 53n + 3n, 2n ** 53n + 1n],
      ]);
      await q.finds('big != 9007199254740992 && big == :big && int * int > big', 'a', 2n ** 53n + 1n);
    }),
  );

  define(
    'decimals',
    'Decimals are computed exactly, and other numbers are promoted to them',
    onSpecimens([{ decimal: '12345678901234567890.1000', int: 3, double: 0.1 }], async (q) => {
      await q.computes(
        'decimal + 0.2, decimal * int, decimal - double, decimal % 7, -decimal, decimal + :more',
        [
          [
            '12345678901234567890.3000',
            '37037036703703703670.3000',
            '12345678901234567890.0000',
            '1.1000',
            '-12345678901234567890.1000',
            '12345678901234567890.10001',
          ],
        ],
        '0.00001',
      );
      await q.finds(
        `decimal > '12345678901234567890.09999' && decimal == :same && decimal > int`,
        'a',
        '12345678901234567890.1',
      );
    }),
  );

  define(
    'decimal-division',
    'A quotient of decimals keeps 20 digits after the point',
    onSpecimens([{ decimal: '2' }], (q) =>
      q.computes('decimal / 3, decimal / 8, decimal / -3', [
        ['0.66666666666666666667', '0.2500', '-0.66666666666666666667'],
      ]),
    ),
  );

  define(
    'decimal-order',
    'Decimals compare and sort as numbers',
    onSpecimens([{ decimal: '10' }, { decimal: '9.5' }, { decimal: '-20' }, { decimal: '-3' }], async (q) => {
      await q.gives('select name from Specimen order by decimal', ['c', 'd', 'b', 'a']);
      await q.finds('decimal > -4 && decimal < 10', 'b d');
      await q.gives('select min(decimal), max(decimal) from Specimen', [['-20.0000', '10.0000']]);
    }),
  );

  define(
    'by-zero',
    'Dividing by zero gives null',
    onSpecimens([{ int: 0, double: 0, decimal: '0' }], (q) =>
      q.computes('1 / int, 1 % int, 1 / double, 1 % double, 1 / decimal, 1 % decimal, 1 / 0', [Array(7).fill(null)]),
    ),
  );

  define(
    'number-casts',
    'A cast changes the kind of a number, and cuts towards zero',
    onSpecimens([{ int: 7, double: -2.7, decimal: '3.9' }], (q) =>
      q.computes(
        '(double) int / 2, (int) double, (long) decimal, (double) decimal, (BigDecimal) double, (BigInteger) int',
        [[3.5, -2, 3, 3.9, '-2.7', 7n]],
      ),
    ),
  );

  define(
    'concatenation',
    '+ joins two strings, but not a string and a number',
    onStaff(async (q) => {
      await q.finds(`name + '/' + team.name == 'Cy/Web'`, 'Cy');
      q.refuses(`name + age == 'x'`, 'two numbers or two strings');
      q.refuses(`name - 'a' == 'x'`, 'two numbers');
    }),
  );

  define(
    'wrong-types',
    'Operands of the wrong type do not compile',
    onStaff((q) => {
      for (const filter of [
        'name == 1',
        `age == '1'`,
        'active == 1',
        'team == boss',
        'team < team',
        'age',
        '!age',
        'age && active',
        '-name == name',
        '~score == 1',
        'active & age',
        'tags == tags',
        `level == 'chief'`,
      ])
        q.refuses(filter);
    }),
  );

  define(
    'exact-text',
    'Strings are equal only if they are the same',
    onSpecimens([{ text: 'a' }, { text: 'A' }, { text: 'á' }, { text: '' }], async (q) => {
      await q.finds(`text == 'a'`, 'a');
      await q.finds(`text == ''`, 'd');
      await q.finds(`text + text == 'AA' || 'x' == 'X' || :p == 'y'`, 'b', 'Y');
    }),
  );

  define(
    'text-order',
    'Strings compare and sort by code point',
    onSpecimens([{ text: '😀' }, { text: '\uFFFD' }, { text: 'é' }, { text: 'a' }, { text: 'Z' }], async (q) => {
      await q.gives('select name from Specimen order by text', ['e', 'd', 'c', 'b', 'a']);
      await q.finds(`text > 'Z' && text < '😀' && 'Z' < 'a'`, 'b c d');
    }),
  );

  define(
    'dates',
    'Dates compare as instants, however they are stored',
    onSpecimens(
      [
        { date: new Date(-1), epoch: new Date(-1) },
        { date: new Date(1000), epoch: new Date(1001) },
      ],
      async (q) => {
        await q.finds('date < :d && epoch < :d', 'a', new Date(0));
        await q.finds('date == epoch', 'a');
        await q.finds('epoch > date && date == :d', 'b', new Date(1000));
      },
    ),
  );

  define(
    'plain-times',
    'Days and times compare with strings in any valid spelling',
    onSpecimens([{ day: '2024-02-29', time: '09:30:00', moment: '2024-02-29T09:30:00.5' }], async (q) => {
      await q.finds(
        `day > '2024-02-28' && time == '09:30' && moment > '2024-02-29T09:30' && moment == :m`,
        'a',
        '2024-02-29T09:30:00.500',
      );
      q.refuses(`day == '2023-02-29'`, 'a day');
      q.refuses('day == date');
    }),
  );

  define(
    'uuid-and-bytes',
    'UUIDs and byte arrays compare by value',
    onSpecimens([{ uuid: UUID, text: UUID, bytes: Uint8Array.of(0, 255) }, { bytes: Uint8Array.of(0) }], async (q) => {
      await q.finds(`uuid == :id && uuid == text && uuid.startsWith('0f')`, 'a', UUID.toUpperCase());
      await q.finds('bytes == :bytes', 'b', Uint8Array.of(0));
      q.refuses('json == json', 'JSON');
    }),
  );

  define(
    'converted',
    'A parameter goes through the converter of the field that it meets',
    onSpecimens([{ price: new Price(5) }, { price: new Price(50) }], async (q) => {
      await q.finds('price > :p', 'b', new Price(10));
      await q.finds(':all.contains(price)', 'a', [new Price(5)]);
      await q.gives('select max(price) from Specimen', [new Price(50)]);
    }),
  );

  define(
    'embedded',
    'An embedded value has members, and equals one with equal members',
    onStaff(async (q) => {
      await q.finds(`address.city == 'London' && address.zip == null`, 'Dee');
      await q.finds('address == :a', 'Dee', make(Address, { city: 'London' }));
      await q.finds('address != :a', 'Ada Bob', make(Address, { city: 'London' }));
      await q.finds('address == null', 'Cy');
    }),
  );

  define(
    'identity',
    'Objects are equal when their identities are, and a transient one equals none',
    onStaff(async (q) => {
      await q.finds('boss == team.lead', 'Bob');
      await q.gives(
        async (pm) =>
          pm
            .newQuery('select name from Person where boss == :p order by name')
            .setParameters(await named(pm, Person, 'Ada')),
        ['Bob', 'Dee'],
      );
      await q.finds('this == :p || boss == :p', '', make(Person, { name: 'Ada' }));
      await q.finds('boss != :p', 'Bob Cy Dee', new Person());
    }),
  );

  define(
    'instanceof',
    'instanceof tests the class, and is false of null',
    onStaff(async (q) => {
      await q.finds('this instanceof Chief || this instanceof Intern', 'Ada Dee');
      await q.finds('!(boss instanceof Chief)', 'Ada Cy');
      await q.finds('boss instanceof Person', 'Bob Cy Dee');
      q.refuses('boss instanceof Team', 'Team');
    }),
  );

  define(
    'cast',
    'A cast reaches the fields of a subclass, and gives null where it does not fit',
    onStaff(async (q) => {
      await q.finds('((Chief) this).rank == 7', 'Ada');
      await q.computes('((Chief) boss).rank, (Intern) this, ((Intern) this).boss.name', [
        [null, null, null],
        [7, null, null],
        [null, null, null],
        [7, '#Dee', 'Ada'],
      ]);
      q.refuses('rank == 7', 'cast');
      q.refuses('((Team) boss).name == name', 'Team');
    }),
  );

  define(
    'if-else',
    'if/else chooses a value, in a filter or a result, and can be chained',
    onStaff(async (q) => {
      await q.computes(`if (age > 30) 'old' else if (age > 20) 'grown' else name`, ['old', 'grown', 'grown', 'Dee']);
      await q.finds('age > (IF (active) 30 ELSE 20.5)', 'Ada Bob');
      await q.finds('if (boss == null) active else boss.age < 30', 'Ada Cy');
      await q.computes('(if (active) this else boss).name', ['Ada', 'Ada', 'Cy', 'Dee']);
    }),
  );

  define(
    'if-else-faults',
    'if needs an else, a condition, and branches of one type',
    onStaff((q) => {
      q.refuses('age > (if (active) 1)', 'else');
      q.refuses('age > (if (age) 1 else 2)', 'condition');
      q.refuses(`age > (if (active) 1 else 'two')`, 'do not match');
    }),
  );
});

export const nulls = area('query-nulls', (define) => {
  define(
    'path-is-null',
    'A path equals null when any of its links is null',
    onStaff((q) => q.finds('boss.boss.name == null', 'Ada Bob Dee')),
  );

  define(
    'path-is-not-null',
    'A path differs from null only when all its links do',
    onStaff(async (q) => {
      await q.finds('boss.boss.name != null', 'Cy');
      await q.finds('!(boss.boss.name == null)', 'Cy');
    }),
  );

  define(
    'comparison',
    'A comparison with a null operand matches neither as it is nor negated',
    onStaff(async (q) => {
      await q.finds(`nick != 'ada'`, 'Cy');
      await q.finds('!(score > 0)', 'Cy Dee');
      await q.finds('age > null || !(age > null) || age < :p', '', null);
    }),
  );

  define(
    'both-null',
    'Two nulls are equal',
    onStaff(async (q) => {
      await q.computes('nick == address.zip', [false, true, null, true]);
      await q.finds('null == null && :a == :b && age == 19', 'Dee', null, null);
    }),
  );

  define(
    'arithmetic',
    'Arithmetic and concatenation with null give null',
    onStaff((q) =>
      q.computes(
        `score + 1, nick + '!', age * :none`,
        [
          [2.5, 'ada!', null],
          [null, null, null],
          [-1.5, 'Cy!', null],
          [1, null, null],
        ],
        null,
      ),
    ),
  );

  define(
    'and-or',
    'null || true is true, and && with a null operand is null',
    onSpecimens([{}], async (q) => {
      await q.computes('flag || true, flag || false, flag && true, flag && false, false && flag, !flag', [
        [true, null, null, null, null, null],
      ]);
      await q.finds('!(flag && false)', '');
    }),
  );

  define(
    'guard',
    'A failed test for null makes its && false',
    onStaff((q) => q.finds(`!(boss != null && boss.name == 'Ada')`, 'Ada Cy')),
  );

  define(
    'condition',
    'A null condition takes the else branch',
    onStaff((q) => q.computes('if (score > 0) 1 else 2', [1, 2, 2, 2])),
  );

  define(
    'or-keeps-row',
    'A path through null in one branch does not lose the candidate',
    onStaff((q) => q.finds(`team.name == 'Web' || age == 19`, 'Cy Dee')),
  );

  define(
    'collection',
    'A collection that is reached through null is empty',
    onStaff(async (q) => {
      await q.finds('team.members.isEmpty() && team.members.size() == 0 && !team.members.contains(this)', 'Dee');
      await q.finds('tags != null && boss.tags == null', 'Ada');
      await q.finds(':none.isEmpty() && !:none.contains(name) && age == 19', 'Dee', null);
    }),
  );

  define(
    'methods',
    'A method on null, or with a null argument, gives null',
    onStaff(async (q) => {
      await q.finds(`!nick.startsWith('a')`, 'Cy');
      await q.computes('nick.length(), name.indexOf(nick), Math.abs(score)', [
        [3, -1, 1.5],
        [null, null, null],
        [2, 0, 2.5],
        [null, null, 0],
      ]);
    }),
  );

  define(
    'optional',
    `A nullable field has the methods of Java's Optional`,
    onStaff(async (q) => {
      await q.finds(`!nick.isPresent() && boss.get().nick.get() == 'ada'`, 'Bob Dee');
      await q.computes(`nick.orElse('none'), boss.orElse(this)`, [
        ['ada', '#Ada'],
        ['none', '#Ada'],
        ['Cy', '#Bob'],
        ['none', '#Ada'],
      ]);
      q.refuses(`nick.orElse('x') == 'x'`, 'orElse');
    }),
  );

  define(
    'inverse-reference',
    'The other side of a one-to-one relation is null where nothing refers to it',
    onStaff(async (q) => {
      await q.finds('leads == null', 'Bob Cy Dee');
      await q.finds(`boss.leads.name == 'Core'`, 'Bob Dee');
    }),
  );
});
