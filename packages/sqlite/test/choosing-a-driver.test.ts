import { afterEach, describe, expect, it, vi } from 'vitest';

const hasOwnSqlite = process.getBuiltinModule('node:sqlite') !== undefined;

async function open(options) {
  const { getPersistenceManagerFactory } = await import('@tsdo/sqlite');
  return getPersistenceManagerFactory({ url: 'sqlite::memory:', ...options });
}

async function expectOneLine(opening, pattern) {
  const error = await opening.catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'INVALID_OPTION', message: expect.stringMatching(pattern) });
  expect(error.message).not.toContain('\n');
}

afterEach(() => vi.doUnmock('better-sqlite3'));

it('an unknown driver is one line that names the known ones', () =>
  expectOneLine(open({ driver: 'sqlite3' }), /'sqlite3'.*npm install better-sqlite3.*node:sqlite.*bun:sqlite/));

it("another runtime's driver is one line that says what to do", () =>
  expectOneLine(open({ driver: 'bun:sqlite' }), /bun:sqlite needs Bun.*npm install better-sqlite3/));

it("better-sqlite3's own options are refused for another driver", () =>
  expectOneLine(open({ driver: 'node:sqlite', driverOptions: { verbose() {} } }), /Only better-sqlite3.*'verbose'/));

describe.each([
  ['is not installed', () => Promise.reject(new Error('Not found.')), /npm install better-sqlite3@1[23]/],
  [
    'was installed without its scripts',
    () => ({
      default: function () {
        throw new Error('Could not locate the bindings file.\nTried: …');
      },
    }),
    /npm rebuild better-sqlite3/,
  ],
])('where better-sqlite3 %s', (_, module, remedy) => {
  it('asking for it is one line with the remedy', async () => {
    vi.doMock('better-sqlite3', module);
    await expectOneLine(open({ driver: 'better-sqlite3' }), remedy);
  });

  it("the default is Node's own SQLite, or else that line", async () => {
    vi.doMock('better-sqlite3', module);
    if (!hasOwnSqlite) return expectOneLine(open(), remedy);
    const onConnect = vi.fn();
    await (await open({ onConnect })).close();
    expect(onConnect.mock.calls[0][0].constructor.name).toBe('DatabaseSync');
  });
});
