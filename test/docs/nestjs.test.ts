// The recipe for NestJS needs the older kind of decorators, so it is compiled apart from the other samples.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { NestFactory } from '@nestjs/core';
import { getObjectId } from '@tsdo/spec';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../support/root.js';
import { blocksOf, pages } from './pages.js';

it('the recipe for NestJS commits a request, answers errors and closes its factory', async () => {
  const { code } = blocksOf(pages.find(({ path }) => path.endsWith('recipes.md')).text)[0];
  const compilerOptions = { target: 'ES2022', module: 'ES2022', experimentalDecorators: true };
  const folder = join(root, 'test/docs/.programs/nestjs');
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'app.js'), ts.transpileModule(code, { compilerOptions }).outputText);
  const { AppModule, PMF, Topic } = await import(join(folder, 'app.js'));

  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');
  const pmf = app.get(PMF);
  const id = getObjectId(await pmf.transaction((pm) => pm.makePersistent(new Topic())));
  const like = async (which) => fetch(`${await app.getUrl()}/topics/${which}/likes`, { method: 'POST' });
  await like(id);
  expect(await (await like(id)).json()).toEqual({ id: String(id), likes: 2 });
  expect((await pmf.scope((pm) => pm.getObjectById(id))).likes).toBe(2);
  expect((await like('nonsense')).status).toBe(404);
  await app.close();
  expect(pmf.isClosed()).toBe(true);
});
