// Each change is made twice: to the objects, and to the plain data. `a`, `b` and `c` are random numbers.
import { blank, classes, Folder, idsWhere, Item, Label, Part } from './model.js';

const remove = (list, value) => list.includes(value) && list.splice(list.indexOf(value), 1);

/** Changes an array in one of the ways that a program might. */
function editList(list, a, b, element) {
  const at = list.length === 0 ? 0 : b % list.length;
  const edits = [
    () => list.splice(at, 0, element),
    () => list.splice(at, 2),
    () => list.reverse(),
    () => list.unshift(element, element),
    () => list.pop(),
    () => (list[at] = element),
    () => (list.length = at),
    () => list.push(...list.splice(at, 1)),
    () => list.splice(at, 1, element, element, element),
  ];
  edits[a % edits.length]();
}

async function deleteItem(run, id, how) {
  const { data, pm } = run;
  for (const folder of idsWhere(data, 'Folder', ({ pinned }) => pinned.includes(id))) {
    const [object, item] = [await run.get(folder, 1, 'pinned'), await run.get(id, how)];
    object.pinned = object.pinned.filter((each) => each !== item);
    data[folder].pinned = data[folder].pinned.filter((each) => each !== id);
  }
  pm.deletePersistent(await run.get(id, how));
  for (const part of idsWhere(data, 'Part', ({ item }) => item === id)) delete data[part];
  delete data[id];
}

export const changes = {
  async create(run, a) {
    const kind = ['Folder', 'Item', 'Item', 'Label', 'Badge'][a % 5];
    const object = new classes[kind]();
    const record = blank[kind]();
    if (object instanceof Item) object.code = run.freshName();
    if (object instanceof Label) record.slot = object.slot = run.freshName();
    run.add(run.pm.makePersistent(object), record);
  },

  async createByReach(run, a, b) {
    const folder = run.pick('Folder', a);
    const item = Object.assign(new Item(), { code: run.freshName(), parts: [new Part()] });
    const [part] = item.parts;
    const object = await run.get(folder, b);
    object.items.add(item);
    // An object that is let go again before the flush is never stored, so a manager cannot be asked for it.
    run.pm.makePersistentAll([item, part]);
    run.add(part, { kind: 'Part', item: run.add(item, { ...blank.Item(), folder }) });
  },

  async createAndDrop(run, a, b) {
    const object = await run.get(run.pick('Folder', a), b);
    const item = Object.assign(new Item(), { code: run.freshName() });
    object.items.add(item);
    run.everCreated.add(run.idOf(item));
    object.items.delete(item);
  },

  async rename(run, a, b, c) {
    const id = run.pick('Folder', a);
    (await run.get(id, b)).name = run.data[id].name = `name ${c % 3}`;
  },

  async resize(run, a, b, c) {
    const id = run.pick('Item', a);
    (await run.get(id, b)).size = run.data[id].size = c % 3;
  },

  async changeDateInPlace(run, a, b, c) {
    const id = run.pick('Folder', a);
    (await run.get(id, b, 'stamp')).stamp.setTime((run.data[id].stamp = c * 1000));
  },

  async setParent(run, a, b, c) {
    const [id, parent] = [run.pick('Folder', a), c % 4 === 0 ? null : run.pick('Folder', c)];
    (await run.get(id, b)).parent = parent && (await run.get(parent, c));
    run.data[id].parent = parent;
  },

  async moveItem(run, a, b, c) {
    const [id, folder] = [run.pick('Item', a), run.pick('Folder', c)];
    const [item, target] = [await run.get(id, b), await run.get(folder, b >> 2)];
    if (b % 2 === 0) item.folder = target;
    else target.items.add(item);
    run.data[id].folder = folder;
  },

  async unfileItem(run, a, b, c) {
    const [id, folder] = [run.pick('Item', a), run.pick('Folder', c)];
    const item = await run.get(id, b);
    if (b % 2 === 0) item.folder = null;
    else (await run.get(folder, b >> 2)).items.delete(item);
    if (b % 2 === 0 || run.data[id].folder === folder) run.data[id].folder = null;
  },

  async replaceItems(run, a, b, c) {
    const [folder, id] = [run.pick('Folder', a), run.pick('Item', c)];
    const [object, item] = [await run.get(folder, b, 'items'), await run.get(id, b)];
    if (run.isStale) return;
    object.items = new Set([item]);
    for (const each of idsWhere(run.data, 'Item', (record) => record.folder === folder)) run.data[each].folder = null;
    run.data[id].folder = folder;
  },

  async toggleLabel(run, a, b, c) {
    const [id, labelId] = [run.pick('Item', a), run.pick('Label', a >> 3)];
    const [item, label] = [await run.get(id, b), await run.get(labelId, b >> 2)];
    const method = c % 3 === 0 ? 'delete' : 'add';
    if (c % 2 === 0) item.labels[method](label);
    else label.items[method](item);
    remove(run.data[id].labels, labelId);
    if (method === 'add') run.data[id].labels.push(labelId);
  },

  async setBadge(run, a, b, c) {
    const [id, badgeId] = [run.pick('Item', a), run.pick('Badge', a >> 3)];
    const [item, badge] = [await run.get(id, b), await run.get(badgeId, b >> 2, ...(c % 2 === 1 ? ['item'] : []))];
    if (c % 6 === 0) item.badge = run.data[id].badge = null;
    else {
      if (c % 2 === 0) item.badge = badge;
      else badge.item = item;
      for (const other of idsWhere(run.data, 'Item', (record) => record.badge === badgeId))
        run.data[other].badge = null;
      run.data[id].badge = badgeId;
    }
  },

  async swapSlots(run, a, b, c) {
    const [x, y] = [run.pick('Label', a), run.pick('Label', c)];
    const [first, second] = [await run.get(x, b, 'slot'), await run.get(y, b, 'slot')];
    [first.slot, second.slot] = [run.data[x].slot, run.data[y].slot] = [run.data[y].slot, run.data[x].slot];
  },

  async appendTag(run, a, b, c) {
    const id = run.pick('Folder', a);
    (await run.get(id, b)).tags.push(`tag ${c % 4}`);
    run.data[id].tags.push(`tag ${c % 4}`);
  },

  async editTags(run, a, b, c) {
    const id = run.pick('Folder', a);
    for (const list of [(await run.get(id, b, 'tags')).tags, run.data[id].tags]) editList(list, b, c, `tag ${a % 4}`);
  },

  async assignTags(run, a, b, c) {
    const id = run.pick('Folder', a);
    run.data[id].tags = ['x', 'y', 'x'].slice(c % 4);
    (await run.get(id, b)).tags = [...run.data[id].tags];
  },

  async editPinned(run, a, b, c) {
    const [id, item] = [run.pick('Folder', a), run.pick('Item', a >> 3)];
    const [folder, object] = [await run.get(id, b, 'pinned'), await run.get(item, b)];
    editList(folder.pinned, b, c, object);
    editList(run.data[id].pinned, b, c, item);
  },

  async editCounts(run, a, b, c) {
    const id = run.pick('Folder', a);
    const { counts } = await run.get(id, b, 'counts');
    const key = `key ${c % 3}`;
    if (b % 7 === 0) {
      counts.clear();
      run.data[id].counts = {};
    } else if (b % 3 === 0) {
      counts.delete(key);
      delete run.data[id].counts[key];
    } else counts.set(key, (run.data[id].counts[key] = b));
  },

  async editFlags(run, a, b, c) {
    const id = run.pick('Folder', a);
    const { flags } = await run.get(id, b);
    const method = ['add', 'add', 'add', 'delete', 'delete', 'clear'][(c >> 2) % 6];
    const model = new Set(run.data[id].flags);
    for (const set of [flags, model]) set[method](`flag ${c % 3}`);
    run.data[id].flags = [...model];
  },

  async addPart(run, a, b) {
    const item = run.pick('Item', a);
    const part = new Part();
    (await run.get(item, b)).parts.push(part);
    run.add(run.pm.makePersistent(part), { kind: 'Part', item });
  },

  async movePart(run, a, b, c) {
    const [id, item] = [run.pick('Part', a), run.pick('Item', c)];
    const [part, target] = [await run.get(id, b), await run.get(item, b >> 2)];
    if (b % 2 === 0) part.item = target;
    else target.parts.push(part);
    run.data[id].item = item;
  },

  async movePartInTwoSteps(run, a, b, c) {
    const [id, item] = [run.pick('Part', a), run.pick('Item', c)];
    const [part, target] = [await run.get(id, b), await run.get(item, b >> 2)];
    remove((await run.get(run.data[id].item, b, 'parts')).parts, part);
    await run.maybeQuery();
    if (b % 2 === 0) part.item = target;
    else target.parts.push(part);
    run.data[id].item = item;
  },

  async removePart(run, a, b) {
    const id = run.pick('Part', a);
    const [part, { parts }] = [await run.get(id, b), await run.get(run.data[id].item, b, 'parts')];
    remove(parts, part);
    delete run.data[id];
  },

  deleteItem: (run, a, b) => deleteItem(run, run.pick('Item', a), b),

  async recreateItem(run, a, b) {
    const id = run.pick('Item', a);
    const { code } = await run.get(id, b);
    await deleteItem(run, id, b);
    run.add(run.pm.makePersistent(Object.assign(new Item(), { code, size: 7 })), { ...blank.Item(), size: 7 });
  },

  async deleteFolder(run, a, b) {
    const { data } = run;
    const id = run.pick('Folder', a);
    for (const [kind, name] of [
      ['Item', 'folder'],
      ['Folder', 'parent'],
    ]) {
      for (const each of idsWhere(data, kind, (record) => record[name] === id)) {
        if (each !== id) (await run.get(each, b))[name] = data[each][name] = null;
      }
    }
    run.pm.deletePersistent(await run.get(id, b));
    delete data[id];
  },

  async replaceLabel(run, a, b) {
    const id = run.pick('Label', a);
    const { slot } = run.data[id];
    run.pm.deletePersistent(await run.get(id, b));
    delete run.data[id];
    for (const item of idsWhere(run.data, 'Item')) remove(run.data[item].labels, id);
    if (b % 2 === 0) run.add(run.pm.makePersistent(Object.assign(new Label(), { slot })), { kind: 'Label', slot });
  },

  async deleteBadge(run, a, b) {
    const id = run.pick('Badge', a);
    for (const item of idsWhere(run.data, 'Item', ({ badge }) => badge === id)) {
      (await run.get(item, b)).badge = run.data[item].badge = null;
    }
    run.pm.deletePersistent(await run.get(id, b));
    delete run.data[id];
  },

  async createCycle(run) {
    const [x, y] = [new Folder(), new Folder()];
    [x.parent, y.parent] = [y, x];
    const [first, second] = run.pm.makePersistentAll([x, y]).map(run.idOf);
    run.add(x, { ...blank.Folder(), parent: second });
    run.add(y, { ...blank.Folder(), parent: first });
  },
};
