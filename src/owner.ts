// Every mutable value in a model has one owner, so that an edit reaches one record. An owner is a number that stands
// for one record's value, and it marks that value and everything inside it.
import { deepClone } from "./deep-clone";
import { isA } from "./realms";

/** The key of an object's attachments, absent until it has some. */
export const ATTACHMENTS: unique symbol = Symbol("attachments");

/** Having no base, it makes no object of its own. */
class Given extends null {
  constructor(value: object) {
    // biome-ignore lint/correctness/noConstructorReturn: a subclass then adds its private field to this very value
    return value;
  }
}

/** What a new mark or link holds. A field that starts with it is written once, and not twice. */
let given: number | object;

/** A private field shows in no comparison, spread or print, and unlike a WeakMap it costs the collector nothing. */
class Mark extends Given {
  #owner = given as number;

  static get(value: object): number {
    return #owner in value ? value.#owner : 0;
  }

  static set(value: object, owner: number): void {
    given = owner;
    if (#owner in value) value.#owner = owner;
    else new Mark(value);
  }
}

/** Leads from a list to the object that holds it. Lists of numbers, which programs keep, must not keep that alive. */
class Link extends Given {
  #holder = given as object;

  static get(list: unknown): object | undefined {
    return Array.isArray(list) && #holder in list ? (list as Link).#holder : undefined;
  }

  static set(list: object, holder: object): void {
    given = holder;
    if (#holder in list) list.#holder = holder;
    else new Link(list);
    given = 0;
  }
}

interface Container {
  /** Stands for the fields of a value that is the owner of what it holds. */
  separate?(): void;
  [key: string | symbol]: unknown;
}

let lastOwner = 0;

/** Frozen values may be shared. */
function isMutable(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.isExtensible(value);
}

function ownerOf(value: unknown): number {
  return isMutable(value) ? Mark.get(value) : 0;
}

/** Replaces each mutable value directly inside another by what `map` makes of it. */
function mapParts(value: object, map: (part: object, owner: number) => object, owner: number): void {
  if (Array.isArray(value)) {
    if (typeof value.at(0) === "number") return;
    for (let i = 0; i < value.length; i++) if (isMutable(value[i])) value[i] = map(value[i], owner);
  } else if (isA(value, Map)) {
    for (const [key, part] of value) if (isMutable(part)) value.set(key, map(part, owner));
  } else if (!ArrayBuffer.isView(value) && !(value as Container).cloneDeeply) {
    const fields = value as Container;
    for (const key in fields) {
      const part = fields[key];
      if (!isMutable(part)) continue;
      const mapped = map(part, owner);
      if (mapped !== part) fields[key] = mapped;
      if (Array.isArray(mapped) && typeof mapped.at(0) !== "number" && fields.type) Link.set(mapped, fields);
    }
    const attachments = fields[ATTACHMENTS];
    if (attachments) fields[ATTACHMENTS] = map(attachments, owner);
  }
}

/**
 * Visits the parts that {@link mapParts} does. All decoded values pass through here, so it does without the calls, and
 * without recursion, which the engine would compile into itself several times over.
 */
function mark(root: object, owner: number): void {
  const pending = [root];
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (!Object.isExtensible(value)) continue;
    Mark.set(value, owner);
    if (Array.isArray(value)) {
      // With `value[0]`, optimised code would turn lists of numbers into lists of boxes.
      if (typeof value.at(0) === "number") continue;
      for (let i = 0; i < value.length; i++) if (typeof value[i] === "object" && value[i]) pending.push(value[i]);
    } else if (!ArrayBuffer.isView(value) && !(value as Container).cloneDeeply) {
      const fields = value as Container;
      if (value instanceof Map) for (const part of value.values()) if (isMutable(part)) pending.push(part);
      for (const key in fields) {
        const part = fields[key];
        if (typeof part !== "object" || !part) continue;
        pending.push(part);
        if (Array.isArray(part) && typeof part.at(0) !== "number" && fields.type && isMutable(part))
          Link.set(part, fields);
      }
      if (fields[ATTACHMENTS]) pending.push(fields[ATTACHMENTS]);
    }
  }
}

function free(part: object, owner: number): object {
  if (Mark.get(part) === owner) {
    Mark.set(part, 0);
    mapParts(part, free, owner);
  }
  return part;
}

/** Gives a value that was just decoded, and so shares nothing, an owner. */
export function markOwned<T>(value: T): T {
  if (typeof value === "object" && value) mark(value, ++lastOwner);
  return value;
}

/** Gives a new holder the owner of a part that it holds. */
export function withOwnerOf<T extends object>(part: object, holder: T): T {
  Mark.set(holder, Mark.get(part));
  return holder;
}

/** Gives a value an owner and returns it. If it, or some part of it, has one already, a copy takes that place. */
export function adopt<T>(value: T, owner = ++lastOwner): T {
  const path: object[] = [];
  // Only a property that a user has added can lead in a ring, which cannot be copied.
  let hasRing = false;
  const take = (given: object): object => {
    const before = Mark.get(given);
    if (before === owner) {
      hasRing ||= path.includes(given);
      if (hasRing) return given;
    }
    const part = before ? deepClone(given) : given;
    Mark.set(part, owner);
    path.push(part);
    (part as Container).separate?.();
    mapParts(part, take, owner);
    path.pop();
    return part;
  };
  return isMutable(value) ? (take(value) as T) : value;
}

/** Frees a value, and those of its parts that have the same owner, to be adopted again. */
export function release(value: unknown, owner = ownerOf(value)): void {
  if (owner && isMutable(value)) free(value, owner);
}

/** Sets a field of a value that may have an owner, which adopts the new part and frees the old. */
export function setPart<T extends object, Key extends keyof T>(holder: T, key: Key, part: T[Key]): void {
  const owner = ownerOf(holder);
  release(holder[key], owner);
  holder[key] = owner ? adopt(part, owner) : part;
}

/** A part that is about to be handed out. If `Object.assign` has brought it from another owner, a copy takes its place. */
export function ownPart<T>(holder: object, part: T): T {
  const owner = ownerOf(holder);
  return ownerOf(part) === owner ? part : owner ? adopt(part, owner) : deepClone(part);
}

/** Copies the parts of others that plain assignment has put into a value. Call it before editing parts in place. */
export function separate(value: unknown): void {
  const owner = ownerOf(value);
  release(value, owner);
  if (owner) adopt(value, owner);
}

/**
 * True if one of its lists tells that a spread is of an object with an owner. All that is in that object is then given
 * its owner, even what plain assignment has put there.
 */
export function hasOwnedSource(fields: Record<string, unknown>): boolean {
  let source: Container | undefined;
  for (const key in fields) {
    const holder = Link.get(fields[key]) as Container | undefined;
    if (holder !== source && ownerOf(holder) && holder?.[key] === fields[key]) {
      source = holder;
      separate(source);
    }
  }
  return !!source;
}

/** The value itself, or a copy if it has an owner. A list that has none gets copies of its items that do. */
export function unowned<T>(value: T): T {
  if (ownerOf(value)) return deepClone(value);
  if (Array.isArray(value) && isMutable(value)) mapParts(value, (item) => (Mark.get(item) ? deepClone(item) : item), 0);
  return value;
}
