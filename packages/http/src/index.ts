export { expressErrors, expressMiddleware } from './express.js';
export { fastifyErrors, fastifyPlugin, type FastifyReplyLike, type FastifyRequestLike } from './fastify.js';
export { honoErrors, honoMiddleware, type HonoContextLike } from './hono.js';
export { toHttpError, type HttpError } from './http-error.js';
export { nodeHandler } from './node.js';
export type { ErrorOptions, RequestOptions } from './options.js';
