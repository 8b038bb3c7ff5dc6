// With SCREENSHOTS set to a folder, this also leaves a picture of each page there.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../runtimes/browser.js';
import { chromium, hasTools } from '../support/tools.js';
import { startWebForum } from './web-forum.js';

describe.runIf(hasTools && chromium)('the web forum in Chromium', { timeout: 300_000 }, () => {
  let site, browser;
  beforeAll(async () => (site = await startWebForum('sqlite::memory:')).stop);
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });

  async function go(page, role, name) {
    await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name, exact: true }).first().click()]);
  }
  const follow = async (page, ...links) => {
    for (const link of links) await go(page, 'link', link);
  };
  async function submit(page, fields, button) {
    for (const [name, value] of Object.entries(fields)) await page.locator(`[name=${name}]`).last().fill(value);
    await go(page, 'button', button);
  }
  const texts = (page, selector) => page.locator(selector).allTextContents();
  const picture = (page, name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });

  async function visitAs(name, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(60_000);
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(site.origin);
    await submit(page, { name }, 'Pick');
    return page;
  }

  it('pages through topics, and shows what each page cost', async () => {
    const page = await visitAs('Ada');
    expect(await page.textContent('.notice')).toContain('not authentication');
    await follow(page, 'Databases');
    await picture(page, 'forum');
    const first = await texts(page, '.rows a');
    const statements = await texts(page, 'aside li');
    expect(await page.textContent('aside h2')).toContain(`This page cost ${statements.length} statements`);
    expect(statements.join()).toContain('FROM web_post');
    await follow(page, 'Next →');
    expect(new Set([...first, ...(await texts(page, '.rows a'))]).size).toBe(12);
  });

  it('takes a reply to its place on the last page, and shows what storing it cost', async () => {
    const page = await visitAs('Chen');
    await follow(page, 'Databases', 'Do you keep dates in UTC?');
    await submit(page, { content: 'Always.' }, 'Post reply');
    await picture(page, 'reply');
    expect(await page.textContent('.pager span')).toBe('Page 2 of 2');
    expect(await page.textContent('article:target .text')).toBe('Always.');
    expect(await page.getByRole('region', { name: 'Your form' }).textContent()).toContain('INSERT INTO web_post');
  });

  it('keeps a favourite, which the second search then finds', async () => {
    const page = await visitAs('Bob');
    const search = async () => {
      await follow(page, 'Search');
      await submit(page, { name: 'Bob' }, 'Search');
      return texts(page, 'main section:last-of-type .rows a');
    };
    const toggle = async () => {
      await follow(page, 'Forums');
      await go(page, 'button', 'Favourite Databases');
      return page.getByLabel('Favourite Databases').getAttribute('aria-pressed');
    };
    expect(await toggle()).toBe('true');
    await picture(page, 'forums');
    expect(await search()).toEqual(['Databases']);
    await picture(page, 'search');
    expect(await toggle()).toBe('false');
    expect(await search()).toEqual([]);
  });

  it('keeps both texts on screen when two tabs edit one post, and then saves the merged one', async () => {
    const first = await visitAs('Bob');
    await follow(first, 'Gardening', 'Tomatoes', 'Edit');
    const second = await first.context().newPage();
    await second.goto(first.url());
    await submit(first, { content: 'They are turning red.' }, 'Save');
    await submit(second, { content: 'I made chutney of them.' }, 'Save');
    await picture(second, 'conflict');
    expect(await second.textContent('.both .text')).toBe('They are turning red.');
    expect(await second.inputValue('textarea')).toBe('I made chutney of them.');
    await submit(second, { content: 'Half red, half chutney.' }, 'Save');
    expect((await texts(second, '.text'))[0]).toBe('Half red, half chutney.');
  });

  it("shows users' text as they wrote it, wherever it appears", async () => {
    const markup = `"'></textarea></title><i>&amp; 😀`;
    const content = `\n  ${markup}\n\n<script>document.title = 'ran'</script> `;
    const page = await visitAs(markup);
    await follow(page, 'News');
    await submit(page, { title: markup, content }, 'Post topic');
    expect(await page.title()).toBe(`${markup} · TSDO Forum`);
    expect(await texts(page, 'h1, .member b, .byline a:first-child')).toEqual([markup, markup, markup]);
    expect(await page.textContent('.text')).toBe(content);
    await follow(page, 'Edit');
    expect(await page.inputValue('textarea')).toBe(content);
    await follow(page, 'Search');
    await submit(page, { name: markup }, 'Search');
    expect(await page.inputValue('main input')).toBe(markup);
    await follow(page, 'News');
    expect(await texts(page, '.rows a')).toContain(markup);
    expect(await page.locator('i, script').count()).toBe(0);
  });

  it("refuses a form on another site's page, although the browser sends the member's cookie", async () => {
    const page = await visitAs('Dara');
    const forum = site.origin + (await page.getByRole('link', { name: 'Gardening' }).getAttribute('href'));
    const other = createServer((_, response) => {
      response.setHeader('Content-Type', 'text/html');
      response.end(`<form method="post" action="${forum}/topics">
        <input name="title" value="Forged"><input name="content" value="Text"><button>Send</button></form>`);
    });
    onTestFinished(() => void other.close());
    await once(other.listen(0, '127.0.0.1'), 'listening');
    await page.goto(`http://127.0.0.1:${other.address().port}`);
    await go(page, 'button', 'Send');
    expect(await page.getByRole('alert').textContent()).toContain('only from its own pages');
    await page.goto(forum);
    expect(await texts(page, '.rows a')).toEqual(['Tomatoes']);
  });

  it('fits a phone', async () => {
    const page = await visitAs('Ada', { viewport: { width: 375, height: 800 }, colorScheme: 'dark' });
    for (const link of ['Forums', 'News', 'Welcome']) {
      await follow(page, link);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
    }
    await picture(page, 'phone');
  });
});
