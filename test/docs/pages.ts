// Reads the project's Markdown, and turns the code on each page into programs. CONTRIBUTING.md gives the markers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/root.js';

const markdownIn = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const foldersIn = (folder) => readdirSync(join(root, folder)).map((name) => join(folder, name));

export const pages = ['.', 'docs', 'tck', ...foldersIn('packages'), ...foldersIn('examples')]
  .flatMap(markdownIn)
  .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }));

const PIECE =
  /^<!-- hidden\n(?<hidden>.*?)^-->|^<!-- (?<marker>new program|compile only|output) -->|^```(?<language>\w*)\n(?<code>.*?)^```/gms;
export const FILE_NAME = /^\/\/ ([\w.-]+\.ts)\n/;

/** The page's blocks of code, each as `{ language, code, marker }`, where `marker` is the comment before it. */
export function blocksOf(text) {
  const pieces = [...text.matchAll(PIECE)].map(({ groups }) => groups);
  return pieces
    .map(({ language, code }, index) => ({ language, code, marker: pieces[index - 1]?.marker }))
    .filter(({ code }) => code);
}

/** Each is `{ main, files, runs, output }`: `files` holds the blocks that name their file, and `main` all others. */
export function programsOf({ text }) {
  const programs = [];
  const files = {};
  const start = (runs) => programs[programs.push({ main: '', files, runs, output: [] }) - 1];
  let current = start(true);
  let marker;
  for (const { groups } of text.matchAll(PIECE)) {
    const code = groups.hidden ?? (['ts', 'typescript'].includes(groups.language) ? groups.code : undefined);
    const fileName = code?.match(FILE_NAME)?.[1];
    if (groups.marker === 'new program') current = start(true);
    else if (groups.marker === 'compile only') current = start(false);
    else if (marker === 'output') current.output.push(groups.code.trim());
    else if (fileName && fileName !== 'main.ts') files[fileName] = code;
    else if (code) current.main += `${code}\n`;
    marker = groups.marker;
  }
  return programs.filter(({ main }) => main);
}
