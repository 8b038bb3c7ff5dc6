import { field as plainField } from '@tsdo/spec';
import { embeddable, field, persistent } from '@tsdo/spec/decorators';

@embeddable
class Address {
  @field.string() street = '';
}

@persistent({ table: 'forums', primaryKey: 'name', construct: () => new Forum() })
class Forum {
  @field.string({ length: 100 }) name = '';
  @field.set(() => Topic, { mappedBy: 'forum' }) topics = new Set<Topic>();
  @field.embedded(() => Address, { nullable: true }) address: Address | null = null;
  @field.list(field.string()) tags: string[] = [];
  @field.map(plainField.string(), () => Topic) pinned = new Map<string, Topic>();
  @field.json() settings = { theme: '' };
  @field.transient() scratch = 0;
}

@persistent()
abstract class Topic {
  @field.string() accessor title = '';
  @field.enum(['open', 'closed']) state: 'open' | 'closed' = 'open';
  @field.text({ nullable: true }) note?: string;
  @field.int() protected readonly rank = 0;
  @field.ref(() => Forum) forum!: Forum;
  @field.converted(field.string(), { toStore: (url: URL) => url.href, fromStore: (text) => new URL(text) })
  link = new URL('https://example.org');
}

@persistent
export class Poll extends Topic {
  @field.int() votes = 0;
}

// @ts-expect-error "titel"
@persistent({ primaryKey: 'titel' })
export class Faulty {
  // @ts-expect-error "title"
  @field.int() title = '';
  // @ts-expect-error "note"
  @field.string() note: string | null = null;
  // @ts-expect-error "topics"
  @field.set(() => Topic, { mappedBy: 'title' }) topics = new Set<Topic>();
  // @ts-expect-error static
  @field.int() static count = 0;
}
