// The steps that flush, end transactions, switch managers and drop or renew what is loaded.
import assert from 'node:assert/strict';
import { getVersion, OptimisticConflictError } from '@tsdo/spec';
import { collectGarbage } from '../support/garbage.js';
import { blank, Filler, Folder, Item } from './model.js';

export const controls = {
  flush: (run) => run.flush(),

  query: (run, a) => run.query(a),

  async savepoint(run) {
    await run.flush();
    run.savepoints.push({ name: await run.transaction.setSavepoint(), data: structuredClone(run.data) });
  },

  async rollbackToSavepoint(run, a) {
    if (run.savepoints.length === 0) return;
    run.savepoints.length = (a % run.savepoints.length) + 1;
    const { name, data } = run.savepoints.at(-1);
    await run.transaction.rollbackToSavepoint(name);
    [run.data, run.flushed] = [structuredClone(data), structuredClone(data)];
  },

  async releaseSavepoint(run) {
    if (run.savepoints.length > 0) await run.transaction.releaseSavepoint(run.savepoints.pop().name);
  },

  async commit(run, a, b) {
    await run.commit();
    await run.begin(a, b);
  },

  async rollback(run, a, b) {
    await run.rollback();
    await run.checkLoaded();
    await run.begin(a, b);
  },

  async evict(run, a, b) {
    run.pm.evict(await run.get(run.pickAny(a), b));
  },

  async load(run, a, b) {
    await run.pm.retrieve(await run.get(run.pickAny(a), b));
  },

  /** Gives back to the object's own columns and collections what the last flush left there. */
  async refresh(run, a, b) {
    const id = run.pick(a % 2 === 0 ? 'Folder' : 'Item', a >> 1);
    const [before, now] = [run.flushed[id], run.data[id]];
    if (!before || !run.knowsFlushed || run.replaced.has(id) || before.badge !== now.badge) return;
    const related = [before.parent, before.folder, ...(before.pinned ?? []), ...(before.labels ?? [])];
    if (related.some((each) => each && (!run.data[each] || run.replaced.has(each)))) return;
    await run.pm.refresh(await run.get(id, b));
    run.data[id] = structuredClone(before);
  },

  async conflict(run, a, b) {
    const id = run.pick('Item', a);
    if (run.holdsLocks || !run.committed[id] || run.replaced.has(id)) return;
    const item = await run.get(id, b, 'size');
    if (getVersion(item) === null) return;
    item.size = 50 + run.committed[id].size;
    await run.asRival(async (pm) => void ((await pm.getObjectById(Item, id)).size = ++run.committed[id].size));
    const error = await run.transaction.commit().then(
      () => assert.fail('The commit overwrote a change.'),
      (error) => error,
    );
    if (!(error instanceof OptimisticConflictError)) throw error;
    assert.ok(error.objects.includes(item));
    await run.begin(a, b);
  },

  async rivalAddsChild(run, a) {
    const folder = run.pick('Folder', a);
    if (run.holdsLocks || !run.committed[folder]) return;
    const item = Object.assign(new Item(), { code: run.freshName() });
    await run.asRival(async (pm) => void (await pm.getObjectById(Folder, folder)).items.add(item));
    const id = run.add(item, { ...blank.Item(), folder });
    for (const data of [run.committed, run.flushed]) data[id] = structuredClone(run.data[id]);
  },

  /** Changes values whose object a stream has passed, and that nothing but the manager refers to at the commit. */
  async stream(run, a, b, c) {
    if (b % 4 !== 0) return;
    const id = run.pick('Folder', a);
    await run.commit();
    await run.pmf.transaction(async (pm) => {
      const kept = [];
      for await (const filler of pm.getExtent(Filler)) {
        if (filler.n > 0) continue;
        const folder = await pm.retrieve(pm.getReference(Folder, id), 'tags');
        kept.push(c % 2 === 0 ? folder.stamp : folder.tags);
      }
      await collectGarbage();
      if (c % 2 === 0) kept.pop().setTime((run.committed[id].stamp = c));
      else kept.pop().push((run.committed[id].tags[run.committed[id].tags.length] = 'streamed'));
      await collectGarbage();
    });
    run.noteOutsideChange();
    await run.begin(a, b);
  },

  async detach(run, a, b) {
    const id = run.pick('Folder', a);
    await run.commit();
    const copy = await run.pm.detachCopy(await run.pm.getObjectById(Folder, id, { fetch: ['tags'] }), 'tags');
    copy.name = `detached ${a}`;
    copy.tags.unshift('detached');
    run.copies.push({ id, copy, tags: ['detached', ...run.committed[id].tags] });
    await run.begin(a, b);
  },

  async attach(run, a, b) {
    if (run.copies.length === 0) return;
    const { id, copy, tags } = run.copies.pop();
    await run.commit();
    const stored = await run.pmf.scope((pm) => pm.findObjectById(Folder, id));
    await run.begin(a, b);
    if (!stored) return;
    if (getVersion(stored) === getVersion(copy)) {
      await run.pm.attach(copy);
      Object.assign(run.data[id], { name: copy.name, tags });
      return;
    }
    await assert.rejects(async () => void (await run.pm.attach(copy), await run.pm.flush()), OptimisticConflictError);
    await run.rollback();
    await run.begin(a, b);
  },
};
