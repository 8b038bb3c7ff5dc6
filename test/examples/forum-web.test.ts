import { request } from 'node:http';
import { beforeAll, describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { attempt } from '../support/run.js';
import { scratchDatabase } from '../support/scratch.js';
import { startWebForum, WEB_FORUM } from './web-forum.js';

describe.each(databases)('the web forum on $name', (database) => {
  const scratch = scratchDatabase(database);
  let site, ada;

  const page = async (path, cookie = '') => (await fetch(site.origin + path, { headers: { cookie } })).text();
  const post = (path, form, cookie = '', headers = { origin: site.origin }) =>
    fetch(site.origin + path, {
      method: 'POST',
      body: new URLSearchParams(form),
      headers: { cookie, ...headers },
      redirect: 'manual',
    });
  const cookieOf = async (name) =>
    (await post('/member', { name })).headers
      .getSetCookie()
      .join()
      .match(/member=[^;]+/)[0];
  const linkTo = async (name, from = '/') => (await page(from)).match(new RegExp(`href="([^"]+)">${name}<`))[1];
  const newTopic = async (title, content) =>
    (await post(`${await linkTo('News')}/topics`, { title, content }, ada)).headers.get('location');
  const editUrlOf = (topic) => `${topic.replace('topics', 'posts')}/edit`;
  const versionIn = (text) => text.match(/name="version" value="(\d+)"/)[1];

  beforeAll(async () => {
    site = await startWebForum(scratch.url);
    ada = await cookieOf('Ada');
    return () => site.stop();
  });

  it('shows a full page of topics for the statements of a short one', async () => {
    const [full, short] = [await page(await linkTo('Databases')), await page(await linkTo('Gardening'))];
    expect([full, short].map((text) => text.match(/href="\/topics\//g).length)).toEqual([10, 1]);
    const cost = (text) => text.match(/This page cost (\d+) statement/)[1];
    expect(cost(full)).toBe(cost(short));
  });

  it("finds a member's forums by both queries", async () => {
    const found = async (name) =>
      (await page(`/search?name=${name}`))
        .split('<pre>')
        .slice(1)
        .map((part) => [...part.matchAll(/href="\/forums\/[^"]+">(\w+)/g)].map(([, forum]) => forum));
    expect(await found('Ada')).toEqual([['Databases', 'News'], ['Databases']]);
    expect(await found('Dara')).toEqual([['Databases', 'Gardening'], []]);
    expect(await found('%25')).toEqual([[], []]);
  });

  it('keeps every one of several replies that arrive at once, and counts them', async () => {
    const topic = await newTopic('Busy', 'All together now.');
    const countOfPosts = async () => Number((await page('/')).match(/>News<.*?(\d+) posts/s)[1]);
    const before = await countOfPosts();
    const texts = Array.from({ length: 6 }, (_, index) => `Voice ${index}`);
    const answers = await Promise.all(texts.map((content) => post(`${topic}/replies`, { content }, ada)));
    expect(answers.map(({ status }) => status)).toEqual(texts.map(() => 303));
    expect((await page(topic)).match(/Voice \d/g).sort()).toEqual(texts);
    expect(await countOfPosts()).toBe(before + texts.length);
  });

  it('stores one of two edits that arrive at once, and shows the other both texts', async () => {
    const edit = editUrlOf(await newTopic('Race', 'Original'));
    const version = versionIn(await page(edit, ada));
    const answers = await Promise.all(['Left', 'Right'].map((content) => post(edit, { content, version }, ada)));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
    const conflict = await answers.find(({ status }) => status === 409).text();
    expect(conflict.match(/Left|Right/g).sort()).toEqual(['Left', 'Right']);
  });

  it('does not take a reply for a conflicting edit', async () => {
    const topic = await newTopic('Calm', 'Original');
    const version = versionIn(await page(editUrlOf(topic), ada));
    await post(`${topic}/replies`, { content: 'Meanwhile' }, ada);
    expect((await post(editUrlOf(topic), { content: 'Better', version }, ada)).status).toBe(303);
  });

  it('gives back a form that it cannot accept, with its text and the reason', async () => {
    const topics = `${await linkTo('News')}/topics`;
    const edit = editUrlOf(await newTopic('Mine', 'Original'));
    const content = 'An hour of writing';
    for (const [path, form, cookie, reason] of [
      [topics, { title: 'x'.repeat(256), content }, ada, /Topic\.title.*255/],
      [topics, { title: ' ', content }, ada, /Write a title first/],
      [topics, { title: 'Hello', content }, 'member=forged', /Pick a name first/],
      [edit, { version: '1', content }, await cookieOf('Bob'), /Only its author/],
    ]) {
      const answer = await post(path, form, cookie);
      const text = await answer.text();
      expect(answer.status).toBe(422);
      expect(text).toMatch(reason);
      expect(text).toContain(`${content}</textarea>`);
    }
  });

  it('answers 404 for an id that is malformed, missing or of another class', async () => {
    const forum = (await linkTo('News')).split('/').pop();
    for (const path of ['/topics/nonsense', '/topics/Topic~999999999', `/topics/${forum}`, '/elsewhere']) {
      expect((await fetch(site.origin + path)).status, path).toBe(404);
    }
  });

  it('shows the nearest page for a page number that there is not', async () => {
    const forum = await linkTo('Databases');
    for (const [asked, shown] of Object.entries({ 0: 1, '-4': 1, x: 1, 1.5: 1, '1e99': 2 })) {
      expect(await page(`${forum}?page=${asked}`)).toContain(`Page ${shown} of 2`);
    }
  });

  it('refuses a post from another origin or from none, a foreign host name and an oversized form', async () => {
    const topics = `${await linkTo('News')}/topics`;
    const form = { title: 'Smuggled', content: 'Text' };
    for (const headers of [{ origin: 'http://example.com' }, { origin: 'null' }, {}]) {
      expect((await post(topics, form, ada, headers)).status).toBe(403);
    }
    // fetch() would set these two headers itself.
    const statusWith = (method, headers) =>
      new Promise((resolve, reject) => {
        const options = { method, headers: { origin: site.origin, ...headers }, agent: false };
        request(site.origin + topics, options, (answer) => resolve(answer.resume().statusCode))
          .on('error', reject)
          .end();
      });
    expect(await statusWith('GET', { host: 'example.com' })).toBe(403);
    expect(await statusWith('POST', { 'content-length': 4 * 2 ** 20 + 1 })).toBe(413);
    expect(await page(await linkTo('News'))).not.toContain('Smuggled');
  });

  it('says what to do when its port is taken', async () => {
    const env = { DATABASE_URL: 'sqlite::memory:', PORT: new URL(site.origin).port };
    expect(await attempt(process.execPath, WEB_FORUM, { env })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Set PORT'),
    });
  });

  it('stops when asked, and has its posts when it starts again', async () => {
    const topic = await newTopic('Lasting', 'Still here');
    expect(await site.stop()).toBe(0);
    site = await startWebForum(scratch.url);
    expect(await page(topic)).toContain('Still here');
  });
});
