import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run on the sources. Those in test/packed run on what is built and packed.
    alias: [
      { find: /^@tsdo\/(spec|sql|postgres)\/(\w+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@tsdo\/tck$/, replacement: `${root}tck/src/index.ts` },
      { find: /^@tsdo\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,examples}/*/test/**/*.test.ts', 'tck/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['test/support/announce.ts', 'test/support/tools.ts'],
    // Most tests wait for a server or a child process much of the time, so no core need be kept free.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
