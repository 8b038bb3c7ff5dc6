// Damaged and stretched files must be read, or refused with a file and a line. A slow pattern ends in the time-out.
import { adapter as mysql } from '@tsdo/mysql';
import { adapter as oracle } from '@tsdo/oracle';
import { adapter as postgres } from '@tsdo/postgres';
import { adapter as sqlite } from '@tsdo/sqlite';
import { describe, expect, it } from 'vitest';
import { damaged, stretched } from '../../../test/support/damage.js';
import { randomFrom, runs, seed } from '../../../test/support/random.js';
import { parseScripts } from '../../sql/src/migration/script.js';
import { parseDiagram } from '../src/diagram/parse.js';
import { sourceOf } from '../src/sketch/source.js';
import { ER, PLANT_UML, PLANT_UML_ENTITIES } from './diagram-samples.js';

const CLASSES = `classDiagram
class A~T~ {
  <<abstract>>
  +List~B~ bs [dependent]
  -final String name = "x" (optional)
  state?: enum~a|b~
  +int b_id FK "a comment"
  +run(int n) void
}
class S {
  <<enumeration>>
  +OPEN = 1, PAID("p")
}
note for A "text"
A "1" *-- "0..*" B : bs / a
A <|-- C
C --> S
%% tsdo A {"table":"a"}
`;

/** Gives the inputs that `read` answers with anything but a result or a refusal of the file. */
function faultsOf(inputs, read) {
  return inputs.flatMap((text) => {
    try {
      read(text);
      return [];
    } catch (error) {
      const isRefusal =
        error.code === 'INVALID_FILE' && /^file:\d+: /.test(error.message) && error.message.length < 3000;
      return isRefusal ? [] : [`${text.slice(0, 2000)}\n${error.stack.slice(0, 500)}`];
    }
  });
}

function inputsFrom(samples, pieces) {
  const random = randomFrom(seed);
  return [
    ...Array.from({ length: runs(600) }, () => damaged(random, random.pick(samples), pieces)),
    ...Array.from({ length: runs(100) }, () => stretched(random, random.pick(samples), pieces)),
  ];
}

it('the diagram parser reads or refuses', () => {
  const pieces = [
    ...`~<>()[]{}"'\`:;,.?*|-+#$@!=/ \n\0\ud800`,
    '--',
    '<<',
    '>>',
    '%%',
    'enum~',
    'PK',
    'class ',
    '__proto__',
    'a ',
    '\n ',
    `/'`,
  ];
  const inputs = inputsFrom([CLASSES, ER, PLANT_UML, PLANT_UML_ENTITIES], pieces);
  expect(faultsOf(inputs, (text) => sourceOf(parseDiagram('file', text).classes, [])).slice(0, 3)).toEqual([]);
});

describe.each([
  [sqlite.name, sqlite, [`'a;''b'`, '"c;"', '[d;]', '`e;`', "/* ;' */", '-- ;"\n', `'\\'`]],
  [
    postgres.name,
    postgres,
    [`'a;''b'`, '"c;"', `E'\\';'`, "$$;'$$", '$t$ $$; $t$', "/* /* ; */ ' */", '-- ;"\n', `'\\'`],
  ],
  [mysql.name, mysql, [`'a;''b'`, `'\\';'`, '"c;\\""', '`e;`', "/*! ';' */", '# ;"\n', '-- ;"\n', '1--1']],
  [oracle.name, oracle, [`'a;''b'`, '"c;"', `q'[';]'`, "/* ;' */", '-- ;"\n', `'\\'`]],
])('the splitter of %s', (_, { offline: { dialect, capabilities } }, texts) => {
  const parse = (text) => parseScripts({ dialect, ...capabilities }, { path: 'file', text, bytes: Buffer.from(text) });

  it('gives back the statements that were joined', () => {
    const { several, pick } = randomFrom(seed);
    for (let run = 0; run < runs(300); run++) {
      const statements = several(
        1,
        5,
        () => `SELECT ${several(0, 6, () => pick([...texts, 'end', 'begin', '(1)'])).join(' ')} x`,
      );
      const text = statements.map((sql) => sql + pick([';', ';\n', ' ;; ', "; -- '\n"])).join('');
      expect(
        parse(text).up.statements.map(({ sql }) => sql),
        text,
      ).toEqual(statements);
    }
  });

  it('reads or refuses', () => {
    const sample = `-- migrate:up\nBEGIN; SET sql_mode = ''; SELECT ${texts.join(', ')}; COMMIT;
      CREATE TRIGGER t AFTER INSERT ON a BEGIN SELECT (1); END;\n/\n-- tsdo:loss rows\nSELECT 1;\n-- migrate:down\nDROP TABLE a;`;
    const others = [
      'COPY a (b) FROM stdin;\n1\t\\N\n\\.\n',
      "/*!40101 SET NAMES utf8 */;\nDELIMITER ;;\nINSERT INTO a VALUES ('é');;",
    ];
    const pieces = [
      ...`'"\`[]();\\$#/ \n\r\0`,
      '/*',
      '*/',
      '/*!',
      '--',
      '$$',
      'BEGIN ',
      'END;',
      'DELIMITER ',
      'a ',
      `q'[`,
      '$a',
    ];
    expect(faultsOf(inputsFrom([sample, sample, ...others], pieces), parse).slice(0, 3)).toEqual([]);
  });
});
