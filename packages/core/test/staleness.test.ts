import { expect, it } from 'vitest';
import { Freshness, isVersioned } from '../src/state/staleness.js';

const classWith = (strategy) => ({ version: { strategy } });
const storedSet = { kind: 'set', element: {} };
const inverseSet = { ...storedSet, mappedBy: {} };

function loaded(freshness, overrides = {}) {
  const value = {
    model: classWith('number'),
    state: 'persistent-nontransactional',
    loaded: true,
    inStore: true,
    readAt: 0,
    dirty: false,
    changedInPlace: () => false,
    ...overrides,
  };
  freshness.markFresh(value);
  return value;
}

it('outside a transaction, a value is fresh until the next read', () => {
  const freshness = new Freshness();
  const object = loaded(freshness);
  expect(freshness.isFresh(object)).toBe(true);
  freshness.beginRead();
  expect(freshness.isFresh(object)).toBe(false);
});

it('in a transaction, a value is fresh if that transaction loaded it', () => {
  const freshness = new Freshness();
  const before = loaded(freshness);
  freshness.beginTransaction();
  const within = loaded(freshness);
  freshness.beginRead();
  freshness.tick();
  expect([before, within].map((each) => freshness.isFresh(each))).toEqual([false, true]);
  freshness.endTransaction();
  expect(freshness.isFresh(within)).toBe(false);
});

it('a stale object is refreshed unless the application has read or changed it', () => {
  const freshness = new Freshness();
  const objects = [{}, {}, { state: 'persistent-dirty' }, { changedInPlace: () => true }].map((each) =>
    loaded(freshness, each),
  );
  freshness.beginTransaction();
  objects[1].readAt = freshness.now;
  expect(objects.map((each) => freshness.mayRefresh(each))).toEqual([true, false, false, false]);
  expect(objects.map((each) => freshness.mayRefreshUnderLock(each))).toEqual([true, true, false, false]);
});

it('an object that is known to be out of date is read again by any load, though it was seen', () => {
  const freshness = new Freshness();
  const object = loaded(freshness);
  freshness.beginTransaction();
  expect([freshness.needsRow(object, false), freshness.needsRow(object, true)]).toEqual([false, true]);
  object.readAt = freshness.now;
  freshness.markOutdated(object);
  expect([freshness.isUsable(object), freshness.needsRow(object, false)]).toEqual([false, true]);
});

it('a version covers the fields that its class stores', () => {
  const covers = (strategy, field) => isVersioned(classWith(strategy), field);
  expect(['number', 'timestamp', 'state-image', 'none'].map((each) => covers(each, storedSet))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(covers('number', inverseSet)).toBe(false);
});

it('a collection that no version covers is read again once its owner has been', () => {
  const freshness = new Freshness();
  const [owner, covered, inverse] = [{}, { field: storedSet }, { field: inverseSet }].map((each) =>
    loaded(freshness, each),
  );
  const needs = (collection) => freshness.needsCollection(owner, collection, false);
  freshness.beginTransaction();
  expect(needs(inverse)).toBe(false);
  freshness.markFresh(owner);
  expect([covered, inverse, { ...inverse, dirty: true }].map(needs)).toEqual([false, true, false]);
});

it('a delete follows a stale collection only to objects whose version check would tell that they moved', () => {
  const freshness = new Freshness();
  const [owner, children, child, unversioned] = [{}, { field: inverseSet }, {}, { model: classWith('none') }].map(
    (each) => loaded(freshness, each),
  );
  const follows = (element) => freshness.mayCascadeTo(owner, children, element);
  freshness.beginTransaction();
  expect([child, unversioned].map(follows)).toEqual([true, false]);
  freshness.markFresh(owner);
  expect(follows(child)).toBe(false);
  freshness.markFresh(children);
  expect([child, unversioned].map(follows)).toEqual([true, true]);
});
