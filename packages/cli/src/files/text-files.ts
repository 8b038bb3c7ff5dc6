// The one place that reads what users write, and writes what they will keep.
import { isUtf8 } from 'node:buffer';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { UserError } from '@tsdo/spec';
import type { ScriptFile } from '@tsdo/sql/tools';

/** Whether the content of a Markdown fence is what is looked for. */
type IsWanted = (language: string, content: string) => boolean;

const MAX_MEGABYTES = 256;
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  ENOTDIR: 'A part of this path is a file, where a folder is needed.',
};
const FENCE = /^\s*(`{3,}(?!`)|~{3,}(?!~))(?=[^`]*$)\s*(\S*)/;
const FIRST_WORDS =
  'insert replace update delete merge create alter drop select with comment do call set declare begin ' +
  'import export const classDiagram erDiagram';
/** A line that starts as code does, or a string that opens as a value. */
const CODE = new RegExp(`^[^\\S\\n]*(/\\*|(${FIRST_WORDS.replaceAll(' ', '|')})\\b)|[(=]\\s*'`, 'im');

export function fileError(path: string, line: number | undefined, reason: string, cause?: unknown): UserError {
  return new UserError(`${path}${line === undefined ? '' : `:${line}`}: ${reason}`, { code: 'INVALID_FILE', cause });
}

/** Puts what the file system refused into plain words. `reasons` goes before the usual ones. */
export function refusal(
  cwd: string,
  path: string,
  cause: NodeJS.ErrnoException,
  reasons: typeof REASONS = {},
): UserError {
  return fileError(shown(cwd, path), undefined, { ...REASONS, ...reasons }[cause.code!] ?? cause.message, cause);
}

/** The path as a message shows it. */
export function shown(cwd: string, path: string): string {
  const short = relative(cwd, resolve(cwd, path));
  return short.startsWith('..') && isAbsolute(path) ? path : short || '.';
}

/** Without a mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(fffe0000|0000feff)/.test(start)) return 'UTF-32';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..00..)/.test(start) ? 'utf-16be' : 'utf-8';
}

function decoded(bytes: Buffer, path: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const line = encoding === 'utf-8' ? lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1'))) + 1 : undefined;
    throw fileError(path, line, 'This is not text in UTF-8 or UTF-16. Save the file as UTF-8.', cause);
  }
}

/** Keeps what is in the Markdown fences that `isWanted`, if there are any. Lines keep their numbers. */
function unfenced(text: string, isWanted: IsWanted): string {
  const lines = text.split('\n');
  const kept = lines.map(() => '');
  let hasBlock = false;
  for (let start = 0; start < lines.length; start++) {
    const [, fence, language] = FENCE.exec(lines[start]) ?? [];
    if (!fence) continue;
    let end = start + 1;
    while (end < lines.length && !(lines[end].trim().startsWith(fence) && FENCE.exec(lines[end])?.[2] === '')) end++;
    const content = lines.slice(start + 1, end);
    if (isWanted(language.toLowerCase(), content.join('\n'))) {
      content.forEach((line, i) => (kept[start + 1 + i] = line));
      hasBlock = true;
    }
    start += content.length + 1;
  }
  return hasBlock ? kept.join('\n') : text;
}

/** Reads a file that is no larger than the limit, which is in megabytes. */
async function readBytes(cwd: string, path: string, maxMegabytes: number): Promise<Buffer> {
  const refuse = (cause: NodeJS.ErrnoException): never => {
    throw refusal(cwd, path, cause);
  };
  if ((await stat(resolve(cwd, path)).catch(refuse)).size > maxMegabytes * 2 ** 20)
    throw fileError(shown(cwd, path), undefined, `The file is larger than the limit of ${maxMegabytes} MB. Split it.`);
  return readFile(resolve(cwd, path)).catch(refuse);
}

// A mark stays in the middle of files that were joined, and old editors end a file with Ctrl-Z.
function normalized(text: string): string {
  const plain = text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  return (plain.endsWith('\x1a') ? plain.slice(0, -1) : plain).replace(/^\ufeff+/gm, '');
}

function withoutMarkdown(path: string, text: string, isWanted: IsWanted): string {
  const fence = text.search(/^[^\S\n]*(?:```|~~~)/m);
  // In a file that starts as code, a fence is part of a string or a comment.
  const isMarkdown = fence >= 0 && (/\.(md|markdown)$/i.test(path) || !CODE.test(text.slice(0, fence)));
  return isMarkdown ? unfenced(text, isWanted) : text;
}

/** The text of a file however it was saved, with `\n` for every line end. */
export async function readText(
  cwd: string,
  path: string,
  isWanted: IsWanted,
  maxMegabytes = MAX_MEGABYTES,
): Promise<string> {
  const text = decoded(await readBytes(cwd, path, maxMegabytes), shown(cwd, path));
  return withoutMarkdown(path, normalized(text), isWanted);
}

/** The same for SQL. Only the database's adapter can tell whether a file that is not text is a dump. */
export async function readScript(cwd: string, path: string): Promise<ScriptFile> {
  const bytes = await readBytes(cwd, path, MAX_MEGABYTES);
  let whole: string;
  try {
    whole = normalized(decoded(bytes, path));
  } catch (error) {
    return { path, text: normalized(bytes.toString('latin1')), bytes, encodingError: error as Error };
  }
  const text = withoutMarkdown(path, whole, (language) => /sql|^$/.test(language));
  return { path, text, bytes: text === whole && bytes.at(-1) !== 0x1a ? bytes : undefined };
}

/** Refuses to replace a file, unless `force` is set. */
export async function writeText(cwd: string, path: string, text: string, force = false): Promise<void> {
  const target = resolve(cwd, path);
  const existing = await stat(target).catch(() => undefined);
  if (existing?.isDirectory()) throw fileError(shown(cwd, path), undefined, REASONS.EISDIR);
  await mkdir(dirname(target), { recursive: true }).catch((cause: NodeJS.ErrnoException) => {
    throw refusal(cwd, path, cause, { EEXIST: REASONS.ENOTDIR });
  });
  await writeFile(target, text, { flag: force ? 'w' : 'wx' }).catch((cause: NodeJS.ErrnoException) => {
    throw refusal(cwd, path, cause, { EEXIST: 'The file exists. Add --force to replace it.' });
  });
}
