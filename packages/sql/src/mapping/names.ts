import { sha256Hex, utf8Length } from '@tsdo/spec/platform';

const HASH_LENGTH = 8;

export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
}

/** Shortens a name to `limit` bytes. A hash of the whole name keeps shortened ones apart. */
export function fitName(name: string, limit: number): string {
  return utf8Length(name) <= limit ? name : withHash(name, name, limit);
}

export function withHash(name: string, hashed: string, limit: number): string {
  const characters = [...name];
  while (utf8Length(characters.join('')) > limit - HASH_LENGTH - 1) characters.pop();
  return `${characters.join('')}_${sha256Hex(hashed).slice(0, HASH_LENGTH)}`;
}

const OBJECT_TAGS = { index: 'ix', check: 'ck', search: 'ft' };

/** The name of a computed index, a check or a full-text index. It changes with `definition`, and keeps its tag if shortened. */
export function objectName(kind: keyof typeof OBJECT_TAGS, stem: string, definition: string, limit: number): string {
  const tag = OBJECT_TAGS[kind];
  const name = withHash(stem, definition, limit - tag.length - 1);
  return `${name.slice(0, -HASH_LENGTH)}${tag}_${name.slice(-HASH_LENGTH)}`;
}

/** Whether `objectName` gave this name. */
export function isObjectName(name: string): boolean {
  return /_(ix|ck|ft)_[\da-f]{8}$/.test(name);
}
