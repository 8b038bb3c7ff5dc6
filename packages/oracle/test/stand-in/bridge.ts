// The other end of Bridge.java. H2_JAR names H2's jar, if it is not where Debian's libh2-java puts it.
import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';

export const H2_JAR = process.env.H2_JAR ?? '/usr/share/java/h2.jar';

const here = (name) => join(import.meta.dirname, name);
const waiting = new Map();
let lastId = 0;
let java;

function compile() {
  const sources = [here('Bridge.java'), here('OracleFunctions.java')];
  const hash = createHash('sha256')
    .update(sources.map((file) => readFileSync(file)).join())
    .digest('hex');
  const folder = here(`../../node_modules/.cache/stand-in-${hash.slice(0, 12)}`);
  if (existsSync(join(folder, 'OracleFunctions.class'))) return folder;
  mkdirSync(folder, { recursive: true });
  execFileSync('javac', ['-cp', H2_JAR, '-d', folder, ...sources]);
  return folder;
}

function start() {
  const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Duser.timezone=UTC'];
  const classPath = [H2_JAR, compile()].join(delimiter);
  java = spawn('java', [...options, '-cp', classPath, 'Bridge', here('dictionary.sql')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  java.unref();
  java.stdin.unref();
  createInterface({ input: java.stdout })
    .on('line', (line) => {
      const [id, ...reply] = line.split(' ');
      waiting.get(id)(reply);
      waiting.delete(id);
      if (waiting.size === 0) java.stdout.unref();
    })
    .on('close', () => {
      throw new Error('H2 has ended.');
    });
}

/** A value is `null`, a string, a Buffer, a double, or `{ digits }` for an exact number. */
function write(value) {
  if (value === null) return '-';
  if (typeof value === 'number') return `d${Object.is(value, -0) ? '-0' : value}`;
  if (value.digits !== undefined) return `n${value.digits}`;
  return `${typeof value === 'string' ? 's' : 'b'}${Buffer.from(value).toString('base64')}`;
}

/** An exact number comes as its text, as it does from the driver's own decoder. */
function read(word) {
  const [type, text] = [word[0], word.slice(1)];
  if (type === '-') return null;
  if (type === 'n' || type === 'd') return type === 'n' ? text : Number(text);
  const bytes = Buffer.from(text, 'base64');
  return type === 'b' ? bytes : bytes.toString();
}

/** Rejects with H2's message, and its number as `h2Code`. */
export async function request(session, operation, words = []) {
  if (!java) start();
  const id = String(++lastId);
  java.stdout.ref();
  java.stdin.write(`${[id, session, operation].concat(words).join(' ')}\n`);
  const [kind, ...reply] = await new Promise((resolve) => waiting.set(id, resolve));
  if (kind === 'error') throw Object.assign(new Error(read(reply[1])), { h2Code: Number(reply[0]) });
  return { kind, reply };
}

/** Runs a statement once for each row of values. Gives `{ counts }`, or `{ columns, rows }`. */
export async function execute(session, sql, rows, commits) {
  const words = [commits, write(sql), rows.length, rows[0].length].concat(rows.flat().map(write));
  const { kind, reply } = await request(session, 'execute', words);
  if (kind === 'counts') return { counts: reply.map(Number) };
  const width = Number(reply[0]);
  const values = reply.slice(1).map(read);
  const groups = (from, to, size) =>
    Array.from({ length: (to - from) / size }, (_, i) => values.slice(from + i * size, from + (i + 1) * size));
  return {
    columns: groups(0, width * 3, 3).map(([name, type, length]) => ({ name, type, length: Number(length) })),
    rows: groups(width * 3, values.length, width),
  };
}
