import { UserError, type Class, type ObjectId, type ObjectKey } from '@tsdo/spec';
import { INSPECT } from '@tsdo/spec/platform';
import { describeValue, sameStored, type ClassModel } from '@tsdo/spec/spi';
import { describeIdentity, IdentityHolder, publicKey, readKey, type Identity } from './keys.js';

class BaseObjectId extends IdentityHolder implements ObjectId {
  /** Own and enumerable, so that deep comparison tells ids apart. */
  readonly text: string;

  constructor(identity: Identity) {
    super(identity);
    this.text = describeIdentity(identity);
    Object.freeze(this);
  }

  get targetClass(): Class {
    return identityOfId(this).model.class;
  }

  get key(): unknown {
    const { model, key } = identityOfId(this);
    return publicKey(model, key);
  }

  equals(other: unknown): boolean {
    const mine = identityOfId(this);
    const theirs = IdentityHolder.identityOf(other);
    return theirs?.model.root === mine.model.root && sameStored(theirs.key, mine.key);
  }

  override toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  [INSPECT](): string {
    return `ObjectId(${this.text})`;
  }
}

export type ObjectIdClass<T extends object = object> = new (key: ObjectKey) => ObjectId<T>;

const idClasses = new WeakMap<ClassModel, ObjectIdClass>();

/** A class and its subclasses share one class of ids, as they share their keys. */
export function objectIdClass<T extends object>({ root }: ClassModel): ObjectIdClass<T> {
  let idClass = idClasses.get(root);
  if (!idClass) {
    idClass = class extends BaseObjectId {
      constructor(key: ObjectKey) {
        super(readKey(root, key));
      }
    };
    idClasses.set(root, Object.defineProperty(idClass, 'name', { value: `${root.name}Id` }));
  }
  return idClass as ObjectIdClass<T>;
}

export function newObjectId<T extends object>({ model, key }: Identity): ObjectId<T> {
  return Reflect.construct(BaseObjectId, [{ model, key }], objectIdClass(model)) as ObjectId<T>;
}

export function identityOfId(id: unknown): Identity {
  const identity = IdentityHolder.identityOf(id);
  if (identity) return identity;
  throw new UserError(
    `Expected an ObjectId or a persistent class, not ${describeValue(id)}. A key or an id string goes after its class.`,
    { code: 'INVALID_OBJECT_ID' },
  );
}
