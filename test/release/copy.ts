import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { emptyFolder } from '../packed/project.js';
import { root } from '../support/root.js';
import { run } from '../support/run.js';

/** A new repository, outside the checkout, whose one commit holds the checkout's files as they are now. */
export async function copyOfRepository() {
  const copy = await emptyFolder();
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) await cp(join(root, file), join(copy.folder, file));
  }
  await copy.shell(`
    git init --quiet --initial-branch=main
    git config user.name Test
    git config user.email test@example.com
    git config commit.gpgSign false
    git config tag.gpgSign false
    git add --all --force
    git commit --quiet --message Copy`);
  return copy;
}
