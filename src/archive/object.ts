import { type ON_UUID, parseUuid } from "../bytes/uuid";
import { checkArray, checkClass, checkString, pairOf } from "../checks/values";
import { ATTACHMENTS, markOwned, ownPart, setPart, withOwnerOf } from "../owner";
import { printAs } from "../print-as";
import { isA } from "../realms";
import type { Archive } from "./archive";
import { type Attachments, attachmentsCodec, emptyAttachments, hasAttachments, sameAttachments } from "./attachments";
import { Stored } from "./stored";
import { deepClone, deepEqual, sameFields } from "./structural";
import type { Traits } from "./traits";
import { ON_UserData, type UserDataOptions } from "./user-data";
import { ignoringCase } from "./user-strings";
import type { ON_BinaryArchiveWriter } from "./writer";

export type { GeometryTraits, Traits } from "./traits";

export { ATTACHMENTS };

/** The fields of a class that its constructor can be given. */
export type Fields<T> = {
  -readonly [Key in keyof T as Key extends symbol | "type"
    ? never
    : T[Key] extends (...args: never[]) => unknown
      ? never
      : Key]?: T[Key];
};

/** Anything that a file stores as a class record, and so can carry user data and user strings. */
export abstract class ON_Object {
  /** The name of the class. A `switch` on it narrows a union. */
  abstract readonly type: string;
  /** @internal */
  declare [ATTACHMENTS]?: Stored<Attachments>;

  /** Data that plug-ins attached, in file order. Edit the array to add, replace or remove some. */
  get userData(): ON_UserData[] {
    return attachmentsOf(this).userData;
  }

  set userData(items: ON_UserData[]) {
    checkArray(items, "userData", (item, what) => checkClass(item, what, ON_UserData, "an ON_UserData"));
    setPart(attachmentsOf(this), "userData", items);
  }

  /** The user data with this id. */
  getUserData(id: ON_UUID): ON_UserData | undefined {
    const key = parseUuid(id);
    return this[ATTACHMENTS]?.value.userData.find((item) => item.id === key);
  }

  /** Attaches what `fill` writes, in the place of any user data with the same id, and returns it. */
  setUserData(options: UserDataOptions, fill: (writer: ON_BinaryArchiveWriter) => void): ON_UserData {
    const item = ON_UserData.create(options, fill);
    const position = this.userData.findIndex(({ id }) => id === item.id);
    this.userData[position < 0 ? this.userData.length : position] = item;
    // This marks it as ours.
    this[ATTACHMENTS]?.separate();
    return item;
  }

  /** Removes the user data with this id. Returns false if there was none. */
  removeUserData(id: ON_UUID): boolean {
    const item = this.getUserData(id);
    if (item) this.userData.splice(this.userData.indexOf(item), 1);
    return item !== undefined;
  }

  /** Text attached by key, which Rhino calls user text. Keys ignore letter case, as they do in Rhino. */
  get userStrings(): Map<string, string> {
    return ignoringCase(attachmentsOf(this).userStrings);
  }

  set userStrings(strings: Map<string, string>) {
    // JSON gives them as a record.
    const entries = strings?.constructor?.name === "Object" ? Object.entries(strings) : strings;
    if (entries !== undefined && !isA(entries, Map))
      checkArray(entries, "userStrings, unless a Map,", pairOf(checkString));
    const copy = ignoringCase(new Map());
    for (const [key, value] of entries ?? []) copy.set(key, value);
    attachmentsOf(this).userStrings = copy;
  }

  /** A copy that shares nothing editable with this object. */
  clone(): this {
    return deepClone(this);
  }

  /** @internal */
  traits(): Traits {
    return {};
  }

  /** @internal */
  toJSON(): object {
    const strings = this[ATTACHMENTS]?.peek().userStrings;
    const fields = [...Object.entries(this), ...(strings?.size ? [["userStrings", strings]] : [])];
    // JSON has no maps.
    return Object.fromEntries(fields.map(([key, value]) => [key, isA(value, Map) ? Object.fromEntries(value) : value]));
  }

  /** @internal */
  equalsDeeply(other: ON_Object): boolean {
    if (!sameFields(this, other)) return false;
    const [mine, theirs] = [this[ATTACHMENTS], other[ATTACHMENTS]];
    return mine && theirs ? deepEqual(mine, theirs) : mine === theirs || sameAttachments(mine?.peek(), theirs?.peek());
  }
}

/** Has the console show user strings and user data, and the values of fields that a table watches. */
export function printObjects(): void {
  printAs(ON_Object, printedFields);
}

function printedFields(object: ON_Object): object {
  const { userStrings, userData } = object[ATTACHMENTS]?.peek() ?? {};
  const fields = Object.fromEntries(Object.entries(object));
  return Object.assign(fields, userStrings?.size && { userStrings }, userData?.length && { userData });
}

function attachmentsOf(object: ON_Object): Attachments {
  if (!object[ATTACHMENTS]) {
    printObjects();
    object[ATTACHMENTS] = withOwnerOf(object, new Stored(attachmentsCodec, undefined));
    object[ATTACHMENTS].hold(markOwned(emptyAttachments()));
  }
  const own = ownPart(object, object[ATTACHMENTS]);
  if (own !== object[ATTACHMENTS]) object[ATTACHMENTS] = own;
  return own.value;
}

/** An object's user data for reading only, which costs nothing if it has none. */
export function peekUserData(object: ON_Object): readonly ON_UserData[] {
  return object[ATTACHMENTS]?.peek().userData ?? [];
}

/** The first piece of a class among an object's user data, for reading only. */
export function findUserData(object: ON_Object, classId: ON_UUID): ON_UserData | undefined {
  return peekUserData(object).find((item) => item.classId === classId);
}

/** Removes the user data of a class from an object and returns it, so that a codec can turn it into fields. */
export function takeUserData(object: ON_Object, classId: ON_UUID): ON_UserData | undefined {
  const attachments = object[ATTACHMENTS]?.value;
  const position = attachments?.userData.findIndex((item) => item.classId === classId) ?? -1;
  if (!attachments || position < 0) return undefined;
  if (attachments.stringsOrigin && attachments.stringsOrigin.position > position) attachments.stringsOrigin.position--;
  return attachments.userData.splice(position, 1)[0];
}

/** Gives `target` copies of the user data and user strings of `source`, for when an object changes its class. */
export function copyAttachments(source: ON_Object, target: ON_Object): void {
  if (source[ATTACHMENTS]) target[ATTACHMENTS] = deepClone(source[ATTACHMENTS]);
}

/** Reports the user data of an object that is stored inside another, without a class record to hold it. */
export function loseAttachments(archive: Archive, embedded: ON_Object, role: string): void {
  const attachments = embedded[ATTACHMENTS];
  if (!archive.reading && attachments && hasAttachments(attachments.peek())) {
    archive.lose("user-data", `the plug-in data and user text of its ${role}`);
  }
}
