// The heavy tools that .ci/install-tools adds. The tests that need one run only where TEST_TOOLS is set.
// `.ci/full tools` finds those tests by their import of this file.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './root.js';

/** The path of a file among the tools, such as `'.bin/publint'`. */
export const toolPath = (path) => join(root, '.ci/tools/node_modules', path);

export const hasTools = Boolean(process.env.TEST_TOOLS);

/** The versions of Node to test besides the one that runs the tests. */
export const otherNodes = [22, 24].map((major) => ({ major, folder: toolPath(`.node-${major}`) }));
export const hasOtherNodes = hasTools && otherNodes.every(({ folder }) => existsSync(folder));

export const chromium =
  process.env.CHROMIUM ||
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

export function setup() {
  const report = () => {
    if (!hasTools) {
      console.log('Left out: releases, other installs and runtimes, and the browser. Run .ci/full tools for them.');
      return;
    }
    if (!hasOtherNodes) console.log('Left out: Node 22 and 24. .ci/install-tools needs micromamba for them.');
    if (!chromium) console.log('Left out: the browser. Install Chromium, or set CHROMIUM to its path.');
  };
  report();
  return report;
}
