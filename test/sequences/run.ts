import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { ConstraintError, getObjectId, isLoaded, OptimisticConflictError } from '@tsdo/spec';
import { changes } from './changes.js';
import { controls } from './controls.js';
import { nesting } from './nesting.js';
import { classes, expected, idsWhere, observed } from './model.js';

const NOTHING_TO_PICK = Symbol('nothing to pick');
const classOf = (id) => classes[id.split('~')[0]];

export const steps = { ...changes, ...controls, ...nesting };

/** One sequence: two long-lived managers that take turns, and the plain data that they must agree with. */
export class Run {
  /** What the database holds, what the last flush left in this transaction, and what the objects should show. */
  committed = {};
  flushed = {};
  data = {};
  savepoints = [];
  copies = [];
  everCreated = new Set();
  /** The ids that a new object took over since the last flush. */
  replaced = new Set();
  holdsLocks = false;
  /** False once a query may have flushed, until the next flush. */
  knowsFlushed = true;
  /** In some sequences a query slips in wherever a change waits. The plain data knows nothing of it. */
  #queryEvery;
  #waits = 0;
  #isChanging = false;
  /** The managers that may hold values which the other has since changed. */
  #stale = new Set();
  #prefix = randomBytes(5).toString('hex');
  #names = 0;

  constructor(pmf, queryEvery) {
    this.#queryEvery = queryEvery;
    this.pmf = pmf;
    this.managers = [pmf.getPersistenceManager(), pmf.getPersistenceManager()];
  }

  get transaction() {
    return this.pm.currentTransaction();
  }

  get isStale() {
    return this.#stale.has(this.pm);
  }

  idOf = (object) => String(getObjectId(object));
  freshName = () => `${this.#prefix}-${this.#names++}`;

  async play(sequence) {
    try {
      await this.begin(0, 0);
      for (const kind of [0, 0, 1, 1, 3, 3, 4]) await changes.create(this, kind);
      for (const [name, ...numbers] of [...sequence, ['commit', 0, 0]]) await this.#step(name, numbers);
      await this.rollback();
      await this.#checkStored();
    } finally {
      for (const pm of this.managers) await pm[Symbol.asyncDispose]();
    }
  }

  add(object, record) {
    const id = this.idOf(object);
    if (this.everCreated.has(id)) this.replaced.add(id);
    this.everCreated.add(id);
    this.data[id] = record;
    return id;
  }

  pick(kind, n) {
    return this.#oneOf(idsWhere(this.data, kind), n);
  }

  pickAny(n) {
    return this.#oneOf(Object.keys(this.data), n);
  }

  /** The object, hollow or loaded as `how` falls. A stale manager always asks for it afresh, as a program would. */
  async get(id, how, ...paths) {
    await this.maybeQuery();
    if (this.isStale || how % 3 === 0) return this.pm.getObjectById(classOf(id), id, { fetch: paths });
    const object = this.pm.getReference(classOf(id), id);
    return paths.length > 0 ? this.pm.retrieve(object, ...paths) : object;
  }

  async maybeQuery() {
    if (this.#isChanging && ++this.#waits % this.#queryEvery === 0) await this.query(this.#waits);
  }

  /** Asks for some objects of a class, and for one field that can be changed in place. */
  query(n) {
    const kinds = Object.keys(classes);
    const kind = kinds[n % kinds.length];
    const ids = idsWhere(this.data, kind);
    this.holdsLocks = true;
    this.knowsFlushed = false;
    const filter = `:ids.contains(JDOHelper.getObjectId(this))${kind === 'Folder' && n % 2 ? ' && stamp != null' : ''}`;
    return this.pm.newQuery(classes[kind], filter).execute({ ids });
  }

  /** Makes one of the changes. Returns without it if there is no object to make it to. */
  async change(name, numbers) {
    this.#isChanging = true;
    try {
      await changes[name](this, ...numbers);
      await this.maybeQuery();
    } catch (error) {
      if (error !== NOTHING_TO_PICK) throw error;
    } finally {
      this.#isChanging = false;
    }
  }

  /** Another manager than the two has stored a change. */
  noteOutsideChange() {
    for (const pm of this.managers) this.#stale.add(pm);
  }

  async begin(a, b) {
    this.pm = this.managers[a % 4 === 3 ? 1 : 0];
    Object.assign(this.transaction, { optimistic: b % 5 !== 4, retainValues: b % 7 !== 6, restoreValues: b % 4 !== 3 });
    if (this.isStale && b % 2 === 0) this.pm.evictAll();
    if (b % 2 === 0 || !this.transaction.optimistic) this.#stale.delete(this.pm);
    this.transaction.begin();
    [this.data, this.flushed] = [structuredClone(this.committed), structuredClone(this.committed)];
    this.holdsLocks = !this.transaction.optimistic;
    this.knowsFlushed = true;
    this.savepoints = [];
    this.replaced.clear();
  }

  async flush() {
    this.holdsLocks = true;
    await this.pm.flush();
    this.flushed = structuredClone(this.data);
    this.knowsFlushed = true;
    this.replaced.clear();
  }

  async commit() {
    await this.transaction.commit();
    this.committed = structuredClone(this.data);
    this.#stale.add(this.#other());
    await this.checkLoaded();
  }

  async rollback() {
    await this.transaction.rollback();
    this.data = structuredClone(this.committed);
  }

  async asRival(work) {
    this.#other().evictAll();
    await this.#other().transaction(work, { optimistic: true });
    this.#stale.add(this.pm);
  }

  /** Whatever happens to be loaded must agree with the plain data. */
  async checkLoaded() {
    if (this.isStale) return;
    for (const id of Object.keys(this.data)) this.#compare(this.pm.getReference(classOf(id), id), id, 'The manager');
  }

  async #step(name, numbers) {
    try {
      await (name in changes ? this.change(name, numbers) : steps[name](this, ...numbers));
      await this.checkLoaded();
    } catch (error) {
      if (error === NOTHING_TO_PICK) return;
      // Work that rests on old values may be refused. It may never be stored wrongly.
      if (!this.isStale || !(error instanceof OptimisticConflictError || error instanceof ConstraintError)) throw error;
      await this.rollback();
      await this.begin(0, 0);
    }
  }

  async #checkStored() {
    await this.pmf.scope(async (pm) => {
      const ids = [...this.everCreated];
      const objects = await Promise.all(ids.map((id) => pm.findObjectById(classOf(id), id)));
      assert.deepEqual(ids.filter((_, i) => objects[i]).sort(), Object.keys(this.committed).sort());
      await pm.retrieveAll(objects.filter(Boolean));
      for (const object of objects.filter(Boolean)) this.#compare(object, this.idOf(object), 'The database');
    });
  }

  #compare(object, id, where) {
    for (const [name, value] of Object.entries(expected(this.data, id))) {
      if (where === 'The manager' && !isLoaded(object, name)) continue;
      const found = observed(object, name, this.idOf);
      assert.deepEqual(
        found,
        value,
        `${where} has ${JSON.stringify(found)} for ${id}.${name}, not ${JSON.stringify(value)}.`,
      );
    }
  }

  #other() {
    return this.managers.find((pm) => pm !== this.pm);
  }

  #oneOf(ids, n) {
    if (ids.length === 0) throw NOTHING_TO_PICK;
    return ids[n % ids.length];
  }
}
