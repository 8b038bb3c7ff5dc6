import { createHash } from 'node:crypto';

const HASH_LENGTH = 8;

export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
}

/** Shortens a name to `limit` bytes. A hash of the whole name keeps shortened ones apart. */
export function fitName(name: string, limit: number): string {
  return Buffer.byteLength(name) <= limit ? name : withHash(name, name, limit);
}

export function withHash(name: string, hashed: string, limit: number): string {
  const characters = [...name];
  while (Buffer.byteLength(characters.join('')) > limit - HASH_LENGTH - 1) characters.pop();
  return `${characters.join('')}_${createHash('sha256').update(hashed).digest('hex').slice(0, HASH_LENGTH)}`;
}
