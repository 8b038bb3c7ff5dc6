import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { workspace } from './workspace.js';

/** Runs `schema create` beside this `.env`, and gives the databases that it made, and its messages. */
async function createWith(text, { env = {}, config = '' } = {}) {
  const before = { ...process.env };
  onTestFinished(() => Object.keys(process.env).forEach((name) => name in before || delete process.env[name]));
  const own = await workspace();
  const located = (each) => each.replaceAll('HERE', own.cwd);
  await own.model({ Lamp: 'watts: field.int()' });
  await own.write('tsdo.config.js', located(`export default { model: 'model.js', ${config} };`));
  await own.write(typeof text === 'string' ? '.env' : join('.env', 'file'), located(`${text}`));
  own.env = JSON.parse(located(JSON.stringify(env)));
  const { stderr } = await own.attempt(['schema', 'create']);
  return { made: (await own.list('.')).filter((name) => name.endsWith('.db')), stderr };
}

it.each([
  'DATABASE_URL=sqlite:HERE/a.db',
  '\ufeff# The database\r\n\r\n  export DATABASE_URL = "file:HERE/a.db" # for now\r\n',
  `DATABASE_URL='sqlite:HERE/old.db'\nDATABASE_URL=sqlite:HERE/a.db # the last counts`,
  'NAME=a\nDATABASE_URL="sqlite:HERE/${NAME}${TSDO_UNSET:-.db}"',
  'DATABASE_URL=sqlite:HERE/a.db\nKEY="one\nDATABASE_URL=sqlite:HERE/b.db\n"\nEMPTY=\n',
])('the command finds its database in the .env %j', async (text) => {
  expect(await createWith(text)).toEqual({ made: ['a.db'], stderr: expect.not.stringContaining('.env') });
});

it('a # or $ within a value is part of it', async () => {
  expect((await createWith('DATABASE_URL=sqlite:HERE/a#$b.db')).made).toEqual(['a#$b.db']);
});

it('a line that cannot be read is named but not shown, and the others count', async () => {
  const { made, stderr } = await createWith('s3cret\nKEY="s3cret\nDATABASE_URL=sqlite:HERE/a.db');
  expect(made).toEqual(['a.db']);
  expect(stderr).toMatch(/\.env:1: This line is ignored[^]*\.env:2:/);
  expect(stderr).not.toContain('s3cret');
});

it('the environment and the configuration go before it, and the configuration sees its variables', async () => {
  const text = 'DATABASE_URL=sqlite:HERE/a.db\nTSDO_OTHER_URL=sqlite:HERE/c.db';
  expect((await createWith(text, { config: 'url: process.env.TSDO_OTHER_URL' })).made).toEqual(['c.db']);
  expect((await createWith(text, { env: { DATABASE_URL: 'sqlite:HERE/b.db' } })).made).toEqual(['b.db']);
});

it('a folder called .env is passed over', async () => {
  expect((await createWith(null, { env: { DATABASE_URL: 'sqlite:HERE/b.db' } })).made).toEqual(['b.db']);
});
