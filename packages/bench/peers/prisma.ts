// The driver adapters, `createMany`, and `select` of the key alone where a write's result is not needed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { orderedSum, rowDigest, sum, threadDigest, type OpenContender } from '../src/comparison/contender.js';
import type { DatabaseName, Target } from '../src/harness/scratch.js';

async function generateClient(database: DatabaseName) {
  const folder = new URL(`generated/${database}/`, import.meta.url);
  const schema = readFileSync(new URL('schema.prisma', import.meta.url), 'utf8');
  mkdirSync(folder, { recursive: true });
  const provider = database === 'postgres' ? 'postgresql' : database;
  const time = { sqlite: '', postgres: ' @db.Timestamptz(3)', mysql: '' }[database];
  writeFileSync(
    new URL('schema.prisma', folder),
    schema.replace('"sqlite"', `"${provider}"`).replaceAll('DateTime', `DateTime${time}`),
  );
  execFileSync(process.execPath, ['../../node_modules/prisma/build/index.js', 'generate'], {
    cwd: folder,
    // Generating does not use the schema engine, but would download it unless a path is given.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  });
  return import(new URL('client/index.js', folder).href);
}

async function adapterFor({ database, url }: Target) {
  if (database === 'postgres') return new (await import('@prisma/adapter-pg')).PrismaPg({ connectionString: url });
  if (database === 'mysql') return new (await import('@prisma/adapter-mariadb')).PrismaMariaDb(url);
  const { PrismaBetterSqlite3 } = await import('@prisma/adapter-better-sqlite3');
  return new PrismaBetterSqlite3({ url: url.replace('sqlite:', 'file:') }, { timestampFormat: 'unixepoch-ms' });
}

export const open: OpenContender = async (target) => {
  const { PrismaClient } = await generateClient(target.database);
  const prisma = new PrismaClient({ adapter: await adapterFor(target), transactionOptions: { timeout: 600_000 } });
  const upTo = (lastId: number) => ({ where: { id: { lte: lastId } } });
  const select = { id: true };

  return {
    insert: (threads) =>
      prisma
        .$transaction([
          prisma.topic.createMany({ data: threads.map((each) => each.topic) }),
          prisma.reply.createMany({ data: threads.flatMap((each) => each.replies) }),
        ])
        .then(() => {}),
    load: async (lastId) => sum(await prisma.topic.findMany(upTo(lastId)), rowDigest),
    find: async (id) => rowDigest(await prisma.topic.findUniqueOrThrow({ where: { id } })),
    async graph(lastId) {
      const topics = await prisma.topic.findMany({
        ...upTo(lastId),
        include: { author: true, replies: { include: { author: true } } },
      });
      return sum(topics, (topic) => rowDigest(topic) + threadDigest(topic));
    },
    update: (lastId, titleOf) =>
      prisma.$transaction(async (tx) => {
        for (const { id } of await tx.topic.findMany(upTo(lastId)))
          await tx.topic.updateMany({ where: { id }, data: { title: titleOf(id) } });
      }),
    post: (topic) =>
      prisma.$transaction(async (tx) => {
        const forum = await tx.forum.findUniqueOrThrow({ where: { id: topic.forumId } });
        const author = await tx.member.findUniqueOrThrow({ where: { id: topic.authorId } });
        await tx.topic.create({ data: topic, select });
        await tx.forum.updateMany({ where: { id: forum.id }, data: { topicCount: forum.topicCount + 1 } });
        await tx.member.updateMany({ where: { id: author.id }, data: { postCount: author.postCount + 1 } });
      }),
    query: async (name) =>
      orderedSum(
        await prisma.topic.findMany({ where: { author: { name } }, orderBy: { postTime: 'desc' }, take: 10 }),
        rowDigest,
      ),
    close: () => prisma.$disconnect(),
  };
};
