// Two instances of PGlite on one database would overwrite each other's commits, and PGlite does not prevent it.
import { ConnectionError } from '@tsdo/spec';
import type { Location } from './location.js';

type Unlock = () => void;

interface LockManager {
  request(name: string, options: { signal: AbortSignal }, whileHeld: () => Promise<void>): Promise<void>;
}

/** A page that is being reloaded lets go of its lock a moment after the new one has started. */
const TAB_WAIT_MS = 3000;

/** Keeps other processes or tabs from opening the database. */
export async function lock({ kind, key }: Location): Promise<Unlock> {
  return kind === 'folder' ? lockFolder(key) : kind === 'idb' ? lockAmongTabs(key) : () => {};
}

function lockAmongTabs(key: string): Promise<Unlock> {
  const { locks } = (globalThis as { navigator?: { locks?: LockManager } }).navigator ?? {};
  return new Promise((resolve, reject) => {
    if (!locks)
      throw new ConnectionError(`Opening ${key} needs Web Locks, so serve the page over HTTPS or from localhost.`);
    locks
      .request(
        `tsdo:${key}`,
        { signal: AbortSignal.timeout(TAB_WAIT_MS) },
        () => new Promise((unlock) => resolve(unlock)),
      )
      .catch((cause: unknown) =>
        reject(new ConnectionError(`Another tab or worker has ${key} open. Close it there first.`, { cause })),
      );
  });
}

function lockFolder(folder: string): Unlock {
  const fs = process.getBuiltinModule('node:fs');
  const file = `${folder}/tsdo.lock`;
  const unlock = (): void => fs.rmSync(file, { force: true });
  for (;;) {
    try {
      fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
      return unlock;
    } catch (error) {
      if ((error as { code?: string }).code !== 'EEXIST') throw error;
    }
    const owner = Number(fs.readFileSync(file, 'utf8'));
    // In a container, the process before this one may have had the same id.
    const isFromBeforeStart = fs.statSync(file).mtimeMs < Date.now() - process.uptime() * 1000;
    if (owner === process.pid || owner === 0 ? !isFromBeforeStart : isRunning(owner)) {
      throw new ConnectionError(
        `The process ${owner} has ${folder} open, and PGlite serves one at a time. If it has not, delete ${file}.`,
      );
    }
    unlock();
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code === 'EPERM';
  }
}
