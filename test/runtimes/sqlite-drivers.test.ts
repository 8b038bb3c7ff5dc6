import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { root } from '../support/root.js';
import { run } from '../support/run.js';
import { hasOtherNodes } from '../support/tools.js';
import { OFFLINE, runtimes } from './runtimes.js';

describe.runIf(hasOtherNodes)('the drivers of SQLite', () => {
  let folder;
  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'tsdo-drivers-'));
    const native = import.meta.resolve('better-sqlite3');
    await build({
      entryPoints: [join(import.meta.dirname, 'programs/sqlite-file.ts')],
      outfile: join(folder, 'program.mjs'),
      tsconfig: join(root, 'tsconfig.json'),
      bundle: true,
      platform: 'node',
      format: 'esm',
      alias: { 'better-sqlite3': native },
      external: [native],
    });
    return () => rm(folder, { recursive: true });
  });

  it('each read exactly what the others wrote to one file', async () => {
    const turns = [
      [[process.execPath], 'better-sqlite3'],
      ...Object.values(runtimes).map((command) => [command, 'node:sqlite']),
      [runtimes.bun, 'bun:sqlite'],
      [[process.execPath], 'better-sqlite3'],
    ];
    for (const [i, [[file, ...flags], driver]] of turns.entries()) {
      const args = [...flags, 'program.mjs', driver, 'shared.db', String(i)];
      const printed = await run(file, args, { cwd: folder, env: OFFLINE, timeout: 60_000 });
      expect(printed.trim()).toBe([...Array(i + 1).keys()].join());
    }
  });
});
