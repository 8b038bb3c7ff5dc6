// Packs the built packages into tarballs/, from where a project can install them without a registry.
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, published, root } from './workspace.mjs';

const folder = join(root, 'tarballs');
mkdirSync(folder, { recursive: true });

// Files are made aside and then moved, so that an install that is running never reads half of one.
const aside = mkdtempSync(join(folder, '.packing-'));
const filters = published.map(({ manifest }) => `--filter=${manifest.name}`);
pnpm([...filters, 'pack', '--out', join(aside, '%s.tgz')]);

// npm lets the tarballs of one command satisfy each other. pnpm would ask the registry, unless it is told otherwise.
const overrides = published.map(
  ({ name }) => `  '@tsdo/${name}': ${JSON.stringify(`file:${join(folder, `tsdo-${name}.tgz`)}`)}`,
);
// Nor does it look at a package's engines, so it would choose a better-sqlite3 that needs Node 22.
if (parseInt(process.versions.node) < 22) overrides.push('  better-sqlite3: ^12.11.1');
const settings = ['overrides:', ...overrides, 'allowBuilds:', '  better-sqlite3: true', ''];
writeFileSync(join(aside, 'pnpm-workspace.yaml'), settings.join('\n'));

for (const file of readdirSync(aside)) renameSync(join(aside, file), join(folder, file));
rmSync(aside, { recursive: true });
console.log(`Packed ${published.map(({ name }) => name).join(', ')} into ${folder}.`);
