import { toPlain, type Plain } from '@tsdo/spec';
import { expectTypeOf } from 'vitest';

declare class Address {
  street: string;
}
declare class Member {
  readonly id: number;
  name: string;
  address: Address;
  greet(): string;
}
declare class Topic {
  title: string;
  postTime: Date;
  note?: string;
  extra: unknown;
  settings: { theme: string };
  tags: Set<string>;
  author: Member | null;
  replies: Topic[];
  roles: Map<string, Member>;
  votes: Map<Date, number>;
}
declare const topic: Topic;

const flat = toPlain(topic);
expectTypeOf(flat.id).toEqualTypeOf<string | undefined>();
expectTypeOf(flat.title).toEqualTypeOf<string>();
expectTypeOf(flat.postTime).toEqualTypeOf<Date>();
expectTypeOf(flat.note).toEqualTypeOf<string | undefined>();
expectTypeOf(flat.extra).toEqualTypeOf<unknown>();
expectTypeOf(flat.settings).toEqualTypeOf<{ theme: string }>();
expectTypeOf(flat.tags).toEqualTypeOf<string[] | undefined>();
// @ts-expect-error 'replies' does not exist
expectTypeOf(flat.replies);
// @ts-expect-error 'name' does not exist
expectTypeOf(flat.author?.name);

const nested = toPlain(topic, 'replies.author.address', 'tags', 'roles', 'votes');
expectTypeOf(nested).toEqualTypeOf<Plain<Topic, 'replies.author.address' | 'tags' | 'roles' | 'votes'>>();
expectTypeOf(nested.tags).toEqualTypeOf<string[]>();
expectTypeOf(nested.votes).toEqualTypeOf<[Date, number][]>();
expectTypeOf(nested.roles.moderator!.id).toEqualTypeOf<number>();
expectTypeOf(nested.replies[0]!.author?.address.street).toEqualTypeOf<string | undefined>();
// @ts-expect-error 'greet' does not exist
nested.replies[0]!.author!.greet();
// @ts-expect-error 'replies' does not exist
expectTypeOf(nested.replies[0]!.replies);
// @ts-expect-error "replies.autor" … "replies.author"
toPlain(topic, 'replies.autor');

expectTypeOf(toPlain(topic.author)?.name).toEqualTypeOf<string | undefined>();
