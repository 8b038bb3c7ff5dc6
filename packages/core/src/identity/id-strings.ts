// An id string is the class's name and the parts of the key, joined by '~'. Each UTF-8 byte that is not a letter,
// a digit, '_' or '-' is written as '.' and two hexadecimal digits: Member~ada.40example.2Eorg
import { fromBase64, toBase64Url, toHex, toUtf8 } from '@tsdo/spec/platform';
import { fromStored, toStored, withSubclasses, type ClassModel, type ScalarType } from '@tsdo/spec/spi';

export function idString(model: ClassModel, parts: readonly unknown[]): string {
  const texts = parts.map((part) => (part instanceof Uint8Array ? toBase64Url(part) : String(part)));
  return [model.name, ...texts].map(escape).join('~');
}

/** Gives nothing unless the text is exactly what `idString` writes for a class under `root`. */
export function parseIdString(root: ClassModel, text: string): { model: ClassModel; parts: unknown[] } | undefined {
  const [name, ...texts] = text.split('~', root.keyParts.length + 2);
  if (texts.length !== root.keyParts.length) return undefined;
  const model = withSubclasses(root).find((each) => escape(each.name) === name);
  if (!model) return undefined;
  try {
    const parts = root.keyParts.map(({ type, label }, i) => toStored(type, parsePart(type, unescape(texts[i])), label));
    return idString(model, parts) === text ? { model, parts } : undefined;
  } catch {
    return undefined;
  }
}

function parsePart(type: ScalarType, text: string): unknown {
  switch (type.kind) {
    case 'int':
    case 'long':
    case 'double':
      return Number(text);
    case 'date':
      return fromStored(type, /^-?\d+\.\d{0,5}[1-9]$/.test(text) ? text : Number(text));
    case 'bigint':
      return BigInt(text.slice(0, 21));
    case 'boolean':
      return text === 'true';
    case 'bytes':
      return fromBase64(text);
    default:
      return text;
  }
}

function escape(text: string): string {
  return text.replace(/[^\w-]+/g, (run) => toHex(toUtf8(run)).toUpperCase().replace(/../g, '.$&'));
}

function unescape(text: string): string {
  return decodeURIComponent(text.replaceAll('.', '%'));
}
