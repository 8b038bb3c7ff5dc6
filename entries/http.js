// Written by `npm run sync`.
import { load } from '../scripts/first-import.mjs';
export const {
  expressErrors,
  expressMiddleware,
  fastifyErrors,
  fastifyPlugin,
  honoErrors,
  honoMiddleware,
  nodeHandler,
  toHttpError,
} = load('http');
