import { join } from 'node:path';
import { root } from './workspace.mjs';

/** The modules that a published package exports, each as `{ name, source }`. */
export function entryPointsOf({ folder, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => ({
      name: manifest.name + subpath.slice(1),
      source: join(root, folder, types.replace('dist', 'src').replace('.d.ts', '.ts')),
    }));
}
