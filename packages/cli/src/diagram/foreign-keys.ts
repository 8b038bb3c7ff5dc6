// Turns members such as `int shop_id FK` into references.
import { snakeCase } from '@tsdo/sql/tools';
import { camelCase, singular } from '../sketch/identifiers.js';
import { targetOf, type ClassSketch, type FieldSketch } from '../sketch/sketch.js';
import type { DrawnLine } from './drawing.js';
import { multiplicityOf } from './multiplicity.js';
import type { Member } from './parse-members.js';
import { UNKNOWN } from './parse-types.js';

/** A class's members, and the class under its name in the diagram. */
export interface Stored {
  readonly name: string;
  readonly sketch: ClassSketch;
  readonly members: Member[];
}

const KEY_SUFFIX = /^id_(?=.)|(?<=.)(?:_id|_key|_fk|_code|_no)$/;

const plainName = (name: string): string => singular(camelCase(name, 'class')).toLowerCase();
const stemOf = ({ name }: Member): string => snakeCase(name).replace(KEY_SUFFIX, '');

/** Finds the class that each foreign key leads to: by what it says, by its name, or by the lines that are left. */
function targetsOf(own: Stored, all: ReadonlyMap<string, Stored>, lines: readonly DrawnLine[]): Map<Member, Stored> {
  const reached = lines.flatMap(({ ends, label }) =>
    [ends, ends.toReversed()].flatMap(([from, to]) => {
      const target = all.get(to.class);
      const isToOne = from.class === own.name && multiplicityOf(to.multiplicity)?.isMany === false;
      return target && isToOne ? [{ target, label, isFromMany: multiplicityOf(from.multiplicity)?.isMany }] : [];
    }),
  );
  const named = (name: string, among: readonly Stored[]): Stored | undefined =>
    among.find((each) => [each.name, each.sketch.name].some((known) => plainName(known) === plainName(name)));
  const drawn = reached.map(({ target }) => target);
  const targets = new Map<Member, Stored>();
  const candidates = own.members.filter(({ type }) => type === UNKNOWN || !('element' in type || 'target' in type));
  for (const member of candidates) {
    const { name, isKey, isForeignKey, references } = member;
    const stem = stemOf(member);
    if (!isForeignKey && !/_id$|^id_/.test(snakeCase(name))) continue;
    const target = isForeignKey
      ? (named(references ?? stem, [...drawn, ...all.values()]) ??
        reached.find(({ label }) => [snakeCase(name), stem].includes(snakeCase(label)))?.target ??
        named(stem.split('_').at(-1)!, drawn))
      : named(stem, drawn);
    // A class's own key is often named after it.
    if (target && !(target === own && (isKey || !isForeignKey))) targets.set(member, target);
  }
  for (const target of targets.values()) {
    const at = reached.findIndex((each) => each.target === target);
    if (at >= 0) reached.splice(at, 1);
  }
  const likely = reached.some(({ isFromMany }) => isFromMany) ? reached.filter((each) => each.isFromMany) : reached;
  const unmatched = candidates.filter((member) => member.isForeignKey && !member.references && !targets.has(member));
  if (new Set(likely.map(({ target }) => target)).size === 1 && unmatched.length <= likely.length)
    for (const member of unmatched)
      if (!member.isKey || likely[0].target !== own) targets.set(member, likely[0].target);
  return targets;
}

/** Replaces foreign keys by references, where their class is drawn and has a key of one column. Gives those. */
export function resolveForeignKeys(classes: readonly Stored[], lines: readonly DrawnLine[]): Set<FieldSketch> {
  const all = new Map(classes.filter(({ sketch }) => !sketch.embeddable).map((each) => [each.name, each]));
  const references = new Set<FieldSketch>();
  for (const own of all.values()) {
    const { members } = own;
    const ownLines = lines.filter(({ ends }) => ends.some((end) => end.class === own.name));
    for (const [member, { sketch, members: theirs }] of targetsOf(own, all, ownLines)) {
      if (theirs.filter(({ isKey }) => isKey).length > 1) continue;
      const stem = stemOf(member) === 'id' ? camelCase(sketch.name, 'field') : camelCase(stemOf(member), 'field');
      const twin = members.find((each) => each !== member && each.name === stem);
      // The class may show both the reference and its column.
      const isShown = twin !== undefined && targetOf(twin) === sketch.name;
      const name = twin && !isShown ? `${stem}Ref` : stem;
      const column = snakeCase(member.name) === `${snakeCase(name)}_id` ? undefined : snakeCase(member.name);
      const nullable = 'element' in member.type ? undefined : member.type.nullable;
      const { unique, index } = member.options;
      const reference: Member = {
        ...member,
        name,
        type: isShown ? twin.type : { kind: 'ref', target: sketch.name, nullable },
        options: {
          ...(isShown && twin.options),
          ...(unique === true && { unique }),
          ...(index === true && { index }),
          column: member.options.column ?? column,
        },
      };
      members[members.indexOf(member)] = reference;
      if (isShown) members.splice(members.indexOf(twin), 1);
      references.add(reference);
    }
  }
  return references;
}
