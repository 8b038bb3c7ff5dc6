// Makes the API reference in api-reference/ from the TSDoc. `npm run docs:api` runs it.
import { join } from 'node:path';
import { Application } from 'typedoc';
import { entryPointsOf } from './entry-points.mjs';
import { published, root } from './workspace.mjs';

const entryPoints = published.flatMap(entryPointsOf);
const application = await Application.bootstrap({
  name: 'TSDO',
  entryPoints: entryPoints.map(({ source }) => source.replaceAll('\\', '/')),
  tsconfig: join(root, 'tsconfig.json'),
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  sortEntryPoints: false,
  validation: { notExported: false },
});
const project = await application.convert();
if (!project) process.exit(1);
// A module would be named after its file, which is not what applications import.
project.children.forEach((module, i) => (module.name = entryPoints[i].name));
await application.generateDocs(project, process.argv[2] ?? join(root, 'api-reference'));
