// With SCREENSHOTS set to a folder, this also leaves pictures of the page there.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildPlayground } from '../../examples/playground/build.mjs';
import { read } from '../../scripts/workspace.mjs';
import { blocksOf } from '../docs/pages.js';
import { launchChromium, serveFolder } from '../runtimes/browser.js';
import { chromium, hasTools } from '../support/tools.js';

it("the playground's first example is the README's", () => {
  const statements = (code) => code.split('\n').filter((line) => line && !line.startsWith('import'));
  const { code } = blocksOf(read('README.md')).find(({ language }) => language === 'ts');
  const sample = ['model', 'program'].map((name) => read(`examples/playground/samples/start/${name}.ts`)).join('');
  expect(statements(sample.replaceAll('export ', ''))).toEqual(
    statements(code.replace('sqlite::memory:', 'pglite:memory')),
  );
});

describe.runIf(hasTools && chromium)('the playground in Chromium', { timeout: 600_000 }, () => {
  let site, page;
  beforeAll(async () => {
    const folder = await buildPlayground(await mkdtemp(join(tmpdir(), 'tsdo-playground-')));
    site = await serveFolder(folder);
    const browser = await launchChromium();
    const context = await browser.newContext({ viewport: { width: 1360, height: 860 } });
    context.setDefaultTimeout(180_000);
    page = await context.newPage();
    await page.goto(site.origin);
    return () =>
      browser
        .close()
        .then(site.stop)
        .then(() => rm(folder, { recursive: true }));
  });

  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const picture = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  async function output() {
    await page
      .getByRole('status')
      .getByText(/Done|Failed/)
      .waitFor();
    return page.locator('#output').innerText();
  }
  async function type(file, text) {
    await page.getByRole('textbox', { name: file }).press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  }
  async function runWith(file, text) {
    await type(file, text);
    await press('Run');
    return output();
  }
  async function choose(name) {
    const changed = page.evaluate(() => new Promise((resolve) => addEventListener('hashchange', () => resolve())));
    await page.getByLabel('Example').selectOption(name);
    await changed;
    return output();
  }

  it('opens with the output, SQL and diagram of its first example, wide and narrow', async () => {
    expect(await output()).toBe('Hello is in Announcements');
    expect(await page.locator('#sql').innerText()).toMatch(
      /^BEGIN.*\s+INSERT INTO "forum"[^]*UPDATE "forum"[^]*Announcements/,
    );
    expect(decodeURIComponent(await page.locator('#diagram img').getAttribute('src'))).toMatch(/>Forum<[^]*>Topic</);
    await picture('playground');
    await page.setViewportSize({ width: 390, height: 800 });
    await picture('playground-narrow');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.setViewportSize({ width: 1360, height: 860 });
    await page.getByLabel('Show set-up').check();
    expect(await page.locator('#sql').innerText()).toContain('CREATE TABLE "topic"');
  });

  it('shows each kind of error with its line', async () => {
    const program = read('examples/playground/samples/start/program.ts');
    expect(await runWith('program.ts', program.replace('name == :name', 'nmae == :name'))).toMatch(
      /^program.ts, line 8\s+QueryError/,
    );
    await picture('playground-error');
    expect(await runWith('program.ts', '\n\nconst a = ;')).toMatch(/^program.ts, line 3\s+SyntaxError/);
    expect(await runWith('program.ts', 'let a: 1;\n\n\nlet a;')).toMatch(/^program.ts, line 4\s+SyntaxError/);
    expect(await runWith('program.ts', "type A = 1;\nimport 'pg';")).toMatch(
      /^program.ts, line 2\s+Error: Cannot import 'pg'/,
    );
    const model = read('examples/playground/samples/start/model.ts').replace("mappedBy: 'forum'", "mappedBy: 'room'");
    expect(await runWith('model.ts', model)).toMatch(/^model.ts, line 11\s+UserError: .*Forum.topics/);
  });

  it('stops an endless loop, and shows output as text', async () => {
    await type('model.ts', 'export {};');
    await type('program.ts', "console.log('<b>on</b>');\nfor (;;);");
    await press('Run');
    await page.locator('#output').getByText('<b>on</b>').waitFor();
    await press('Stop');
    await press('Reset');
    expect(await output()).toBe('Hello is in Announcements');
  });

  it.each([
    ['queries', /Book .*{[^]*Atlas[^]*Total: 30.30?$/],
    ['loading', /^Ada says hello\s+Edsger says hello\s+Grace says hello$/],
    ['rollback', /^Balance: 70\s+500 is too much\s+Balance: 70$/],
  ])('runs the example %s', async (name, printed) => {
    expect(await choose(name)).toMatch(printed);
  });

  it('keeps a commit in IndexedDB through a reload, even if the factory was never closed', async () => {
    expect(await choose('indexeddb')).toBe('Visits so far: 1');
    const leftOpen = read('examples/playground/samples/indexeddb/program.ts').replace('await pmf.close();', '');
    expect(await runWith('program.ts', leftOpen)).toBe('Visits so far: 2');
    await page.reload();
    expect(await output()).toBe('Visits so far: 3');
  });

  it('refuses a second tab the database that the first has open', async () => {
    const second = await page.context().newPage();
    await second.goto(`${site.origin}/#indexeddb`);
    expect(await second.getByRole('alert').innerText()).toContain('Another tab or worker has idb://visits open');
  });
});
