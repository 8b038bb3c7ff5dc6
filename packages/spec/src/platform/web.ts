// The form of ../platform.ts for browsers, and for any runtime that has only the standards of the web.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type * as contract from '../platform.js';

export * from './standard.js';

type Platform = typeof contract;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toDriverBytes: Platform['toDriverBytes'] = (bytes) => bytes;
export const toHex: Platform['toHex'] = bytesToHex;

export const fromHex: Platform['fromHex'] = (hex) =>
  new Uint8Array(hex.length >> 1).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));

export const toBase64: Platform['toBase64'] = (bytes) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const toBase64Url: Platform['toBase64Url'] = (bytes) =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

export const fromBase64: Platform['fromBase64'] = (text) => {
  const digits = text
    .replaceAll('-', '+')
    .replaceAll('_', '/')
    .replace(/[^A-Za-z\d+/]/g, '');
  // One digit alone is less than a byte.
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
};

export const toUtf8: Platform['toUtf8'] = (text) => encoder.encode(text);
export const fromUtf8: Platform['fromUtf8'] = (bytes) => decoder.decode(bytes);
export const utf8Length: Platform['utf8Length'] = (text) => toUtf8(text).length;

export const areBytesEqual: Platform['areBytesEqual'] = (a, b) =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

export const sha256Hex: Platform['sha256Hex'] = (text) => toHex(sha256(toUtf8(text)));

// `crypto.randomUUID` is missing from pages that are served without TLS.
export const randomUuid: Platform['randomUuid'] = () => {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return toHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
};

// A timer would wait 4 ms, and a second or more in a hidden tab.
export const nextTask: Platform['nextTask'] = () =>
  new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });

export const endOfTick: Platform['endOfTick'] = nextTask;
export const createAsyncContext: Platform['createAsyncContext'] = () => undefined;
export const emitWarning: Platform['emitWarning'] = (message, code) =>
  console.warn(`[${code}] TsdoWarning: ${message}`);
export const allowManyListeners: Platform['allowManyListeners'] = () => {};
