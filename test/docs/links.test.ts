import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/root.js';
import { pages } from './pages.js';

const prose = (text) => text.replace(/^```.*?^```/gms, '');
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
const anchorsOf = (path) =>
  [...prose(pages.find((page) => page.path === path)?.text ?? '').matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    anchorOf(heading),
  );

it.each(pages)('the links of $path lead somewhere', ({ path, text }) => {
  const links = [
    ...prose(text)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
