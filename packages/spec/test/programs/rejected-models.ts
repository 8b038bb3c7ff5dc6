import {
  embeddable,
  field,
  getObjectId,
  persistent,
  type Class,
  type Fields,
  type ObjectId,
  type PersistenceManager,
} from '@tsdo/spec';

class Forum {
  name = '';
  topics = new Set<Topic>();
}
class Topic {
  title = '';
  views = 0;
  state: 'open' | 'closed' = 'open';
  note: string | null = null;
  tags: string[] = [];
  data = Buffer.alloc(0);
  settings = { theme: '' };
  forum!: Forum;
}

// Wrong kinds
persistent(Topic, {
  // @ts-expect-error "title" … Field<number
  title: field.int(),
  // @ts-expect-error "views" … Field<bigint
  views: field.bigint(),
  // @ts-expect-error "state"
  state: field.enum(['open']),
  // @ts-expect-error "note" … Field<Date
  note: field.date({ nullable: true }),
  // @ts-expect-error "tags"
  tags: field.set(field.string()),
  // @ts-expect-error "data"
  data: field.bytes(),
  // @ts-expect-error "settings"
  settings: field.json<{ theme: number }>(),
  // @ts-expect-error "forum", Forum>
  forum: field.ref(() => Topic),
});
persistent(Topic, {
  // @ts-expect-error "title"
  title: field.converted(field.string(), { toStore: (value: Date) => String(value), fromStore: () => new Date() }),
  // @ts-expect-error "views"
  views: field.enum(['0']),
  // @ts-expect-error "state"
  state: field.enum(['open', 'closed', 'locked']),
  // @ts-expect-error "note"
  note: 'string',
  // @ts-expect-error "tags"
  tags: field.list(field.int()),
});
persistent(Forum, {
  // @ts-expect-error 'lenght' … Did you mean to write 'length'
  name: field.string({ lenght: 3 }),
  // @ts-expect-error "topics"
  topics: field.set(() => Forum),
});

// Wrong nullability
persistent(Topic, {
  // @ts-expect-error "title" … ~nullable
  title: field.string({ nullable: true }),
  views: field.int({ nullable: false }),
  // @ts-expect-error "state" … ~nullable
  state: field.enum(['open', 'closed'], { nullable: true }),
  // @ts-expect-error "note" … ~nullable
  note: field.string(),
  // @ts-expect-error "tags"
  tags: field.list(field.string({ nullable: true })),
  data: field.transient(),
  // @ts-expect-error "settings" … ~nullable
  settings: field.json({ nullable: true }),
  // @ts-expect-error "forum" … ~nullable
  forum: field.ref(() => Forum, { nullable: true }),
});

// A bad mappedBy
persistent(Forum, {
  name: field.string(),
  // @ts-expect-error "topics" … ~mappedBy … "forun" … "forum"
  topics: field.set(() => Topic, { mappedBy: 'forun' }),
});
persistent(Forum, {
  name: field.string(),
  // @ts-expect-error "topics" … ~mappedBy … "title"
  topics: field.set(() => Topic, { mappedBy: 'title' }),
});

// Forgotten and unknown fields
const first = { title: field.string(), views: field.int(), state: field.string() };
class Poll extends Forum {
  question = '';
  votes = 0;
}
// @ts-expect-error Property 'name' is missing
persistent(Forum, { topics: field.set(() => Topic) });
// @ts-expect-error Property 'topics' is missing … Declare this field or, if it is inherited, add the option { extends: Base }
persistent(Forum, { name: field.string() });
// @ts-expect-error missing … note … tags
persistent(Topic, first, { primaryKey: 'title' });
// @ts-expect-error missing … note … tags
persistent(Topic, first, { version: false });
// @ts-expect-error missing … note … tags
persistent(Topic, first satisfies Fields<Topic>);
// @ts-expect-error Property 'question' is missing
persistent(Poll, { votes: field.int() });
// @ts-expect-error Property 'votes' is missing
persistent(Poll, { question: field.string() }, { extends: Forum });
// @ts-expect-error Property 'topics' is missing
embeddable(Forum, { name: field.string() });
persistent(Forum, {
  name: field.string(),
  topics: field.set(() => Topic),
  // @ts-expect-error NoSuchProperty<Forum, "colour">
  colour: field.string(),
});

// @ts-expect-error Class<
persistent(new Forum(), {});
// @ts-expect-error Class<
persistent(() => Forum, {});

// @ts-expect-error Class<Topic>
export const cls: Class<Topic> = Forum;
// @ts-expect-error ObjectId<Topic>
export const id: ObjectId<Topic> | null = getObjectId(new Forum());
// @ts-expect-error ObjectId<Poll>
export const narrowed: ObjectId<Poll> | null = getObjectId(new Forum());

// Bad options
const fields = { name: field.string(), topics: field.set(() => Topic) };
// @ts-expect-error "nmae"
persistent(Forum, fields, { primaryKey: 'nmae' });
// @ts-expect-error 'tabel'
persistent(Forum, fields, { tabel: 'forums' });
// @ts-expect-error 'Topic' … 'Forum'
persistent(Forum, fields, { construct: () => new Topic() });

export async function badFetchPaths(pm: PersistenceManager, forum: Forum): Promise<void> {
  // @ts-expect-error "topic" … "topics"
  await pm.retrieve(forum, 'topic');
  // @ts-expect-error "topics.forun" … "topics.forum"
  await pm.retrieve(forum, 'name', 'topics.forun');
  // @ts-expect-error "topics.title.length"
  pm.newQuery(Forum).fetch('topics.title.length');
  // @ts-expect-error "forum.topic" … "forum.topics"
  await pm.getObjectById(Topic, 1, { fetch: ['forum.topic'] });
}
