// The runtimes that .ci/install-tools adds, each as the command that runs a JavaScript file.
import { toolPath } from '../support/tools.js';

export const runtimes = {
  'node-22.13': [toolPath('.node-22.13/bin/node'), '--no-warnings'],
  'node-22': [toolPath('.node-22/bin/node'), '--no-warnings'],
  'node-24': [toolPath('.node-24/bin/node')],
  bun: [toolPath('bun/bin/bun.exe'), '--no-install'],
  deno: [toolPath('deno/deno'), 'run', '--allow-all'],
};

/** Keeps them from asking their makers for updates, or telling them of a crash. */
export const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
