import { embeddable, field, persistent, ValidationError } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const LIBRARIES = {
  zod: {
    email: z.email(),
    short: z.string().max(3),
    settings: z.object({ volume: z.number().max(10) }),
    free: z.string().refine(async (name) => name !== 'taken'),
  },
  valibot: {
    email: v.pipe(v.string(), v.email()),
    short: v.pipe(v.string(), v.maxLength(3)),
    settings: v.object({ volume: v.pipe(v.number(), v.maxValue(10)) }),
    free: v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name !== 'taken'),
    ),
  },
};

describe.each(Object.entries(LIBRARIES))('with %s', (_, { email, short, settings, free }) => {
  class Address {
    country = 'NO';
  }
  class User {
    email = 'ada@example.org';
    name = 'Ada';
    address = new Address();
    settings = { volume: 1 };
    tags = [];
    site = new URL('a:b');
  }
  embeddable(Address, { country: field.string({ validate: short }) });
  persistent(User, {
    email: field.string({ validate: email }),
    name: field.string({ validate: free }),
    address: field.embedded(() => Address),
    settings: field.json({ validate: settings }),
    tags: field.list(field.string({ validate: short })),
    site: field.converted(field.string({ validate: short }), { toStore: String, fromStore: (text) => new URL(text) }),
  });

  it('one error names every bad field, member and element, and nothing is stored', async () => {
    await using pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [User], schema: 'create' });
    await pmf.transaction((pm) => pm.makePersistent(new User()));
    const spoil = async (pm) => {
      const [user] = await pm.query(User).execute();
      Object.assign(user, { email: 'ada', name: 'taken', site: new URL('https://example.org') });
      user.address.country = 'Norway';
      user.settings.volume = 11;
      user.tags.push('ok', 'too long');
    };
    const error = await pmf.transaction(spoil).catch((error) => error);
    expect(error).toBeInstanceOf(ValidationError);
    const fields = ['address.country', 'email', 'name', 'settings.volume', 'site', 'tags'];
    expect(error.issues.map(({ field }) => field).sort()).toEqual(fields);
    expect(await pmf.scope((pm) => pm.newQuery(User, 'name == "Ada" && tags.isEmpty()').count())).toBe(1);
  });
});
