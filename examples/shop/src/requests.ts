import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';

const PAGE = z.object({ size: z.coerce.number().int().min(1).max(100).default(20), after: z.string().optional() });

export function refusal(status: 400 | 401 | 409, code: string, message: string, fields?: string[]): HTTPException {
  return new HTTPException(status, { res: Response.json({ code, message, fields }, { status }) });
}

/** Checks the shape of what a client sent. The rules for each value are in the model. */
function parsed<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const fields = result.error.issues.map(({ path }) => path.join('.')).filter(Boolean);
  throw refusal(400, 'BAD_REQUEST', 'The request is not of the right shape.', fields);
}

export async function bodyOf<Value>(c: Context, schema: z.ZodType<Value>): Promise<Value> {
  return parsed(schema, await c.req.json().catch(() => undefined));
}

export function pageOf(c: Context): z.infer<typeof PAGE> {
  return parsed(PAGE, c.req.query());
}
