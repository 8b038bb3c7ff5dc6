import { UserError } from '@tsdo/spec';
import { checkOptions, isSubclass, modelOfInstance, rule, stateManagerOf, type ClassModel } from '@tsdo/spec/spi';
import { attach } from '../detach/attach.js';
import { detach } from '../detach/detach.js';
import { DetachedObject } from '../detach/detached-object.js';
import { objectsIn } from '../detach/field-copies.js';
import { objectFor } from '../fetch/hydrator.js';
import { DEFAULT_PLAN, planOf, SHALLOW, wholeObjectPlan, type FetchPlan } from '../fetch/fetch-plan.js';
import { Loader } from '../fetch/loader.js';
import { notFound } from '../fetch/reads.js';
import { refreshObjects } from '../fetch/refresh.js';
import { ambiguousKey, hasTextKey, idStringAsKey, readKey, type Identity } from '../identity/keys.js';
import { identityOfId } from '../identity/object-id.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn } from '../objects/ownership.js';
import { after, type Eventually } from '../primitives/eventually.js';
import { elementsOf, forAll, forAllAtOnce, reportFailures, tryEach, type Failure } from '../primitives/bulk.js';
import { leaveTransaction, makeTransactional, outcome, stateOfArgument } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { readLock } from '../query/lock.js';
import type { Lock } from '../store/store.js';

const LOAD_OPTIONS = {
  fetch: rule.arrayOf(rule.string),
  lock: {
    expected: `a boolean, or options such as { wait: 'never' }`,
    accepts: (value: unknown) => typeof value === 'boolean' || typeof value === 'object',
  },
};

interface Request {
  readonly identities: Identity[];
  /** For each identity that was given as an id string: the same text read as a key, if it can be one. */
  readonly literals?: (Identity | undefined)[];
  readonly plan: FetchPlan;
  readonly lock: Lock;
  /** Unless it is stated, the store is asked only for what this transaction has not read yet. */
  readonly validate: boolean | undefined;
  /** JDO finds an object by its ObjectId until its deletion is committed. */
  readonly givesDeleted: boolean;
}

/** The manager's methods that find, load, detach and attach objects: reads their arguments, and hands them to the loader. */
export class Lookups {
  readonly #work: UnitOfWork;
  readonly #loader: Loader;

  constructor(work: UnitOfWork) {
    this.#work = work;
    this.#loader = new Loader(work);
  }

  async byId(args: readonly unknown[], required: boolean): Promise<object | null> {
    const request = this.#request(args, (one) => [one]);
    const [identity] = request.identities;
    if (request.validate === false) return this.reference(identity);
    const [managed] = await this.#find(request);
    return managed?.object ?? (required ? this.#whenMissing(request, identity) : null);
  }

  async byIds(args: readonly unknown[]): Promise<object[]> {
    const request = this.#request(args, (many) => elementsOf('getObjectsById', many as unknown[]));
    const { identities, validate } = request;
    if (validate === false) return identities.map((identity) => this.reference(identity));
    const found = await this.#find(request);
    return identities.map((identity, i) => found[i]?.object ?? this.#whenMissing(request, identity));
  }

  reference(identity: Identity): object {
    const managed = objectFor(this.#work, identity.model, identity.key);
    if (!isSubclass(managed.model, identity.model)) throw notFound(identity);
    return managed.object;
  }

  async counterpart(object: object): Promise<object> {
    this.#work.checkOpen();
    if (managedIn(this.#work, object)) return object;
    const { name } = modelOfInstance(object);
    const id = stateManagerOf(object)?.objectId();
    if (!id)
      throw new UserError(`This ${name} has no identity, so no manager has an object for it.`, {
        code: 'INVALID_STATE',
      });
    return (await this.byId([id.targetClass, id], true))!;
  }

  async retrieve(object: object | null, paths: readonly unknown[]): Promise<void> {
    if (object === null) return this.#work.checkOpen();
    await this.#retrieve(object, (model) => (paths.length === 0 ? wholeObjectPlan(model) : planOf(model.root, paths)));
  }

  retrieveAll<T extends object>(objects: Iterable<T>, args: readonly unknown[]): Promise<T[]> {
    const plans = new Map<ClassModel, FetchPlan>();
    const isWhole = args.length === 0 || args[0] === false;
    const planFor = (model: ClassModel): FetchPlan => {
      if (!plans.has(model))
        plans.set(model, isWhole ? wholeObjectPlan(model) : args[0] === true ? DEFAULT_PLAN : planOf(model.root, args));
      return plans.get(model)!;
    };
    return this.#forAll('retrieveAll', objects, (object) => this.#retrieve(object, planFor, true));
  }

  makeTransactional(object: object, isPart = false): Promise<void> {
    return makeTransactional(this.#work, object, (managed) => this.#loader.retrieve([managed], DEFAULT_PLAN, isPart));
  }

  makeTransactionalAll(objects: Iterable<object>): Promise<unknown> {
    return this.#forAll('makeTransactionalAll', objects, (object) => this.makeTransactional(object, true));
  }

  async refresh(object: object): Promise<void> {
    const [missing] = await this.#refresh(this.#refreshable(object));
    if (missing) throw missing.error;
  }

  async refreshAll(objects: Iterable<object> | undefined): Promise<void> {
    const work = this.#work;
    work.checkOpen();
    const concerned = (): object[] =>
      (work.active ? work.transaction.enlisted : work.context.all()).map(({ object }) => object);
    const elements = objects === undefined ? concerned() : elementsOf('refreshAll', objects);
    const failures: Failure[] = [];
    const managed = tryEach(elements, failures, (object) => this.#refreshable(object)).flat();
    reportFailures('refreshAll', [...failures, ...(await this.#refresh([...new Set(managed)]))], elements.length);
  }

  /** `single` is for the method that takes one object, whose failure is not to be wrapped. */
  async detach(objects: readonly object[], paths: readonly unknown[], single: boolean): Promise<object[]> {
    const work = this.#work;
    const plans = new Map<ClassModel, FetchPlan>();
    const roots: [ManagedObject, FetchPlan][] = [];
    const load = async (object: object): Promise<void> => {
      const managed = stateOfArgument(work, object);
      outcome(work.active ? 'detachCopy' : 'detachCopyOutsideTransaction', object, managed);
      const { root } = managed!.model;
      if (!plans.has(root)) plans.set(root, planOf(root, paths));
      roots.push([managed!, plans.get(root)!]);
      await this.#loader.retrieve([managed!], plans.get(root)!, !single);
    };
    await (single ? load(objects[0]) : this.#forAll('detachCopyAll', objects, load));
    return detach(work, roots);
  }

  async attach(objects: readonly object[], single: boolean): Promise<object[]> {
    const work = this.#work;
    work.checkActive('attach()');
    const check = (object: object): void => {
      outcome('attach', object, stateOfArgument(work, object));
      work.checkWritable(modelOfInstance(object).name);
    };
    if (single) check(objects[0]);
    else forAll('attachAll', objects, check);
    const given = objects.filter((object) => object !== null);
    const copies = given.flatMap((object) => DetachedObject.of(object) ?? []);
    const attached = await attach(work, this.#loader, copies);
    return given.map((object) => attached.get(DetachedObject.of(object)!)?.object ?? object);
  }

  /** Starts the loads of one `…All` call together. */
  #forAll<T>(method: string, objects: Iterable<T>, load: (object: T) => Promise<unknown>): Promise<T[]> {
    this.#work.checkOpen();
    this.#work.checkNotBusy();
    return forAllAtOnce(method, objects, load);
  }

  #refreshable(object: object): ManagedObject[] {
    const managed = stateOfArgument(this.#work, object);
    if (!managed) outcome('refresh', object, managed);
    return managed ? [managed] : [];
  }

  #refresh(objects: readonly ManagedObject[]): Promise<Failure[]> {
    const work = this.#work;
    return work.runExclusive(async () => {
      work.beginRead();
      const outside = objects.filter((managed) => managed.objectState() === 'persistent-nontransactional');
      const missing = await refreshObjects(work, objects);
      for (const managed of outside) if (managed.state === 'persistent-clean') leaveTransaction(managed);
      return missing.map(({ object, model, key }) => ({ object, error: notFound({ model, key: key! }) }));
    });
  }

  async #retrieve(object: object, planFor: (model: ClassModel) => FetchPlan, isPart = false): Promise<void> {
    const managed = stateOfArgument(this.#work, object);
    const plan = planFor(managed?.model ?? modelOfInstance(object));
    if (managed) return this.#loader.retrieve([managed], plan, isPart);
    outcome('load', object, managed);
    // A transient object has nothing to load, but its paths may lead to objects that do.
    const targets = [...plan].flatMap(([field, next]) =>
      next === SHALLOW || !(object instanceof field.owner.class)
        ? []
        : objectsIn(field, (object as Record<string, unknown>)[field.name]).map((target) => ({ target, next })),
    );
    if (!isPart) this.#work.checkNotBusy();
    await Promise.all(targets.map(({ target, next }) => this.#retrieve(target, () => next, true)));
  }

  /** Reads `(Class, keys, options)`, `(ids, options)` or `(ids, validate)`. */
  #request([first, second, third]: readonly unknown[], each: (given: unknown) => unknown[]): Request {
    const work = this.#work;
    work.checkOpen();
    const model = typeof first === 'function' ? work.catalog.modelOf(first) : undefined;
    const validate = !model && typeof second === 'boolean' ? second : undefined;
    const options = model ? third : validate === undefined ? second : undefined;
    checkOptions('getObjectById()', options, LOAD_OPTIONS);
    const { fetch = [], lock: given = false } = (options ?? {}) as { fetch?: string[]; lock?: unknown };
    const lock = typeof given === 'boolean' ? given : readLock(given);
    const keys = each(model ? second : first);
    const identities = keys.map((given) => (model ? readKey(model, given) : identityOfId(given)));
    if (model) {
      const literals = hasTextKey(model) ? keys.map((given) => idStringAsKey(model, given)) : undefined;
      return { identities, literals, plan: planOf(model, fetch), lock, validate, givesDeleted: false };
    }
    const [root, ...others] = new Set(identities.map((id) => work.catalog.use(id.model).root));
    if (others.length > 0 && fetch.length > 0)
      throw new UserError(`Fetch paths cannot apply to ids of both ${root.name} and ${others[0].name}.`);
    const plan = root ? planOf(root, fetch) : DEFAULT_PLAN;
    return { identities, plan, lock, validate, givesDeleted: true };
  }

  #find({ identities, literals, plan, lock, validate }: Request): Eventually<(ManagedObject | undefined)[]> {
    if (!literals?.some(Boolean)) return this.#loader.find(identities, plan, lock, validate);
    const readings = [...identities, ...literals.map((literal, i) => literal ?? identities[i])];
    return after(this.#loader.find(readings, plan, lock, validate), (found) =>
      identities.map((_, i) => {
        const [byId, byKey] = [found[i], found[identities.length + i]];
        if (byId && byKey && byId !== byKey) throw ambiguousKey(byId as Identity, byKey as Identity);
        return byId ?? byKey;
      }),
    );
  }

  #whenMissing({ givesDeleted }: Request, identity: Identity): object {
    const held = this.#work.context.get(identity.model, identity.key);
    if (givesDeleted && held?.deleted) return held.object;
    throw notFound(identity);
  }
}
