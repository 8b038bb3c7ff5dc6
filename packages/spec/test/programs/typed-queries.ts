import type { ObjectId, PersistenceManager, Predicate, Query } from '@tsdo/spec';
import { expectTypeOf } from 'vitest';

declare class Member {
  name: string;
  nickname?: string;
  count: number;
  greet(): string;
}
declare class Moderator extends Member {
  level: 1 | 2;
}
declare class Reply {
  content: string;
  votes: number;
  author: Member;
}
interface Layout {
  size: { eu: number };
  wide: boolean;
}
declare class Topic {
  title: string;
  state: 'open' | 'closed';
  views: number;
  bytesRead: bigint;
  price: string;
  pinned: boolean;
  postTime: Date;
  settings: { theme: string };
  extras: { shown: boolean; size?: { eu: number }; words: string[]; counts: Record<string, number> };
  layout: Layout;
  author: Member;
  editor: Member | null;
  replies: Reply[];
  tags: Set<string>;
  roles: Map<string, Member>;
}
declare const pm: PersistenceManager;
declare const member: Member;
declare const memberId: ObjectId<Member>;
declare const topicId: ObjectId<Topic>;
declare const maybe: string | undefined;
const topics = pm.query(Topic);

const page = topics
  .where((t) => t.author.name.eq('Ada').and(t.replies.some((r) => r.content.includes('JDO'))))
  .orderBy((t) => t.postTime.desc())
  .range(0, 10)
  .fetch('author');
expectTypeOf(page.execute()).toEqualTypeOf<Promise<Topic[]>>();
expectTypeOf(page.executeUnique()).toEqualTypeOf<Promise<Topic | null>>();
expectTypeOf(page.toQuery()).toEqualTypeOf<Query<Topic>>();

const isPopular: Predicate<Reply> = (r) => r.votes.gt(10);
topics
  .where((t) => t.pinned)
  .where((t) => t.replies.every(isPopular).or(t.tags.has('a'), t.roles.get('owner').name.eq(null)))
  .where((t) => t.author.eq(member).or(t.author.eq(memberId), t.editor.eq(t.author), t.editor.eq(null)))
  .where((t) => t.state.in(['open']).and(t.author.in(new Set([member])), t.title.in(t.tags)))
  .where((t, q) => q.or(...['a', 'b'].map((word) => t.title.startsWith(word)), q.value('a').eq(t.title)))
  .where((t) => t.author.as(Moderator).level.eq(2).and(t.author.count.gt(t.replies.size())))
  .where((t) => t.author.in(pm.query(Reply).select((r) => r.author)))
  .where((t) => t.views.gt(topics.select((other) => other.views.avg()).asValue()))
  .orderBy(
    (t) => [t.editor.name.asc().nullsFirst(), t.title],
    (t) => t.objectId().desc(),
  );

// Projections
const resultOf = <Result>(query: { execute(): Promise<Result[]> }): Result => query as Result;
expectTypeOf(resultOf(topics.select((t) => t.state))).toEqualTypeOf<'open' | 'closed'>();
expectTypeOf(resultOf(topics.select((t) => t.author))).toEqualTypeOf<Member>();
expectTypeOf(resultOf(topics.select((t) => [t.title, t.editor.name]))).toEqualTypeOf<[string, string | null]>();
const row = topics.select((t) => ({
  editor: t.editor,
  nickname: t.author.nickname,
  called: t.author.nickname.orElse(t.author.name),
  both: t.title.concat(' ', t.editor.name),
  total: t.views.plus(t.editor.count),
  share: t.views.dividedBy(t.author.count),
  year: t.postTime.year(),
  label: t.pinned.choose('pinned', 'plain'),
  answered: t.replies.isEmpty().not(),
  best: t.replies.aggregate((r) => r.votes.max()),
  settings: t.settings,
  id: t.objectId(),
}));
expectTypeOf(resultOf(row)).toEqualTypeOf<{
  editor: Member | null;
  nickname: string | null;
  called: string;
  both: string | null;
  total: number | null;
  share: number | null;
  year: number;
  label: string;
  answered: boolean;
  best: number | null;
  settings: { theme: string };
  id: ObjectId<Topic>;
}>();
const totals = topics
  .groupBy((t) => t.author)
  .having((t) => t.count().gt(1))
  .select((t) => [t.author.$.count(), t.bytesRead.sum(), t.price.asDecimal().sum(), t.views.avg(), t.postTime.max()]);
expectTypeOf(resultOf(totals)).toEqualTypeOf<[number, bigint | null, string | null, number | null, Date | null]>();

const members = topics
  .where((t) => t.extras.shown.eq(true).and(t.extras.words.includes('a'), t.layout.size.eu.gt(1), t.layout.get('wide')))
  .where((t, q) => q.sql<boolean>`${t.title} % ${'term'}`)
  .select((t) => [
    t.settings.theme,
    t.extras.size.eu,
    t.extras.words,
    t.extras.counts.get(t.title),
    t.postTime.month({ zone: 'UTC' }),
  ]);
expectTypeOf(resultOf(members)).toEqualTypeOf<[string, number | null, string[], number | null, number]>();

const mixed = topics
  .where((t) => t.price.asDecimal().gt(10).and(t.views.lt(t.price.asDecimal()), t.bytesRead.eq(t.views)))
  .select((t) => [
    t.price.asDecimal().times(t.views).round(2),
    t.views.times(t.price.asDecimal()),
    t.price.asDecimal().times('1.05').plus(1),
    t.bytesRead.plus(1n),
    t.bytesRead.times(t.views),
    t.views.times(1.5).round(),
  ]);
expectTypeOf(resultOf(mixed)).toEqualTypeOf<[string, string, string, bigint, number | bigint, number]>();

// @ts-expect-error StringExpression
topics.select((t) => t.views.times(t.title));
// @ts-expect-error 'titel' … Did you mean 'title'
topics.where((t) => t.titel.eq('a'));
// @ts-expect-error 'nmae' does not exist
topics.where((t) => t.replies.some((r) => r.author.nmae.eq('a')));
// @ts-expect-error 'greet' does not exist
topics.select((t) => t.author.greet);
// @ts-expect-error 'level' does not exist
topics.select((t) => t.author.level);
// @ts-expect-error 'them' does not exist
topics.select((t) => t.settings.them);
// @ts-expect-error 'number' is not assignable
topics.where((t) => t.settings.theme.eq(1));
// @ts-expect-error '~json'
topics.where((t) => t.extras.shown);
// @ts-expect-error 'string' is not assignable
topics.where((t) => t.views.eq('1'));
// @ts-expect-error StringExpression
topics.where((t) => t.views.lt(t.title));
// @ts-expect-error 'string' is not assignable
topics.where((t) => t.postTime.gt('2024-01-01'));
// @ts-expect-error "opne"
topics.where((t) => t.state.eq('opne'));
// @ts-expect-error undefined
topics.where((t) => t.title.eq(maybe));
// @ts-expect-error 'null'
topics.where((t) => t.title.eq(null));
// @ts-expect-error ObjectId<Topic>
topics.where((t) => t.author.eq(topicId));
// @ts-expect-error 'string' is not assignable
topics.where((t) => t.title.in('abc'));
// @ts-expect-error TypedQuery<Reply, number>
topics.where((t) => t.title.in(pm.query(Reply).select((r) => r.votes)));
// @ts-expect-error 'sum' does not exist
topics.select((t) => t.title.sum());
// @ts-expect-error 'includes' does not exist
topics.where((t) => t.views.includes('1'));
// @ts-expect-error 'boolean' is not assignable
topics.where((t) => !t.pinned);
// @ts-expect-error StringExpression
topics.where((t) => t.title);
// @ts-expect-error ListExpression<Reply>
topics.select((t) => t.replies);
// @ts-expect-error Topic
topics.where((t) => t.author.instanceOf(Topic));
// @ts-expect-error "replies.autor" … "replies.author"
topics.fetch('replies.autor');
