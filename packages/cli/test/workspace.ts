// A user's folder with an empty database, in which the command runs within the test's own process.
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { run } from '@tsdo/cli';
import { expect, onTestFinished } from 'vitest';
import { loadModule } from '../src/files/modules.js';
import { exportedClasses } from '../src/project/project.js';

/** The source of a model. `classes` maps each name to the text of its fields, and of its options. */
export function modelSource(classes) {
  const declared = Object.entries(classes).map(([head, given]) => {
    const [fields, options = '{}'] = [given].flat();
    const [name] = head.split(' ');
    const declare =
      options === 'embeddable'
        ? `embeddable(${name}, { ${fields} })`
        : `persistent(${name}, { ${fields} }, ${options})`;
    return `export class ${head} {}\n${declare};`;
  });
  return [`import { embeddable, field, persistent } from '@tsdo/spec';`, ...declared].join('\n');
}

/** Without `database` there is only the folder. Both are removed when the test ends. */
export async function workspace(database) {
  const cwd = await mkdtemp(join(tmpdir(), 'tsdo-cli-'));
  const scratch = await database?.create();
  onTestFinished(async () => {
    await scratch?.remove();
    await rm(cwd, { recursive: true });
  });
  const own = {
    cwd,
    url: scratch?.url,
    sql: scratch?.sql,
    env: { DATABASE_URL: scratch?.url },

    async write(path, content) {
      await mkdir(dirname(join(cwd, path)), { recursive: true });
      await writeFile(join(cwd, path), content);
    },
    read: (path) => readFile(join(cwd, path), 'utf8'),
    list: (path) => readdir(join(cwd, path)).catch(() => []),

    /** Makes these classes the model that the configuration names. */
    async model(classes) {
      await own.write('model.js', modelSource(classes));
      await own.write('tsdo.config.js', `export default { model: 'model.js' };`);
    },
    load: (path = 'model.js') => loadModule(cwd, path),

    /** Gives `{ code, stdout, stderr }`. With `typed`, stderr and stdin are a terminal at which that is typed. */
    async attempt(args, { typed } = {}) {
      const result = { stdout: '', stderr: '' };
      const [stdin, stdout, stderr] = [undefined, 'stdout', 'stderr'].map((name) => {
        const stream = Object.assign(new PassThrough(), { isTTY: typed !== undefined && name !== 'stdout' });
        return name ? stream.on('data', (text) => (result[name] += text)) : stream;
      });
      stdin.end(typed);
      return Object.assign(result, { code: await run(args, { cwd, env: own.env, stdin, stdout, stderr }) });
    },
    /** Must succeed, and gives stdout. */
    async tsdo(...args) {
      const { code, stdout, stderr } = await own.attempt(args);
      expect(code, `tsdo ${args.join(' ')}\n${stderr}`).toBe(0);
      return stdout;
    },
    json: async (...args) => JSON.parse(await own.tsdo(...args, '--json')),
    /** Must end with this code and no stack trace, and gives stderr. */
    async fails(exitCode, ...args) {
      const { code, stderr } = await own.attempt(args);
      expect(code, `tsdo ${args.join(' ')}\n${stderr}`).toBe(exitCode);
      expect(stderr).not.toMatch(/\n\s+at /);
      return stderr;
    },
    /** Writes a migration to the present model and applies it. Then nothing may differ. */
    async migrate(...flags) {
      await own.tsdo('migrate', 'new', ...flags);
      await own.tsdo('migrate', 'up');
      expect(await own.json('schema', 'diff')).toEqual([]);
    },

    /** Runs `work(pm, classes)` in a transaction of a factory that has validated the tables. */
    async transaction(work, { model = 'model.js', on = { ...database, url: own.url } } = {}) {
      const classes = await own.load(model);
      const options = { url: on.url, classes: exportedClasses(classes), onWarning() {} };
      const pmf = await on.getPersistenceManagerFactory(options);
      try {
        return await pmf.transaction((pm) => work(pm, classes));
      } finally {
        await pmf.close();
      }
    },
    /** Stores an object for each of the rows. */
    store: (name, ...rows) =>
      own.transaction(
        (pm, classes) => void pm.makePersistentAll(rows.map((row) => Object.assign(new classes[name](), row))),
      ),
    query: (jdoql, options) => own.transaction((pm) => pm.newQuery(jdoql).execute(), options),
  };
  return own;
}
