import { type ModelObject, type ONX_Model, OpenNurbsError } from "../../index";
import type * as classes from "../classes";

/** Where a wrapper finds the value that it stands for. Going through it each time is what keeps a wrapper live. */
export interface Place<T> {
  value: T;
  /** The model that holds the value, if it matters to it. */
  readonly model?: ONX_Model;
  /** The object whose attributes these are. */
  readonly object?: ModelObject;
  /** The class of the value, where that is known without decoding it. */
  readonly type?: string;
  /** Makes a change, where changing `value` itself would not do. */
  edit?(change: (value: T) => void): void;
}

/**
 * All that names the classes is hidden, since the bundler of declarations fails on a namespace in a cycle of imports.
 * @internal
 */
type Classes = typeof classes;
/** @internal */
export type ClassName = keyof Classes;
/** @internal */
export type Instance<Name extends ClassName> = Classes[Name]["prototype"];
/** @internal */
type Inner<Name extends ClassName> = Instance<Name> extends Handle<infer T> ? T : never;

export const PLACE: unique symbol = Symbol("place");

/**
 * The classes make each other's objects, so they meet by name. The factory fills this in.
 * @internal
 */
export const registry = {} as Record<ClassName, abstract new () => object>;

export function refuse(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

/** What all of rhino3dm's objects have. The garbage collector frees ours. */
export class Handle<T = unknown> {
  /** @internal */
  declare [PLACE]: Place<T>;

  /** @internal */
  constructor(value?: T) {
    if (value === undefined || value instanceof Handle) refuse(`${new.target.name} has no constructor.`);
    this[PLACE] = { value };
  }

  /** @internal */
  get inner(): T {
    return this[PLACE].value;
  }

  /** @internal */
  set inner(value: T) {
    this[PLACE].value = value;
  }

  /** Does nothing. */
  delete(): void {}

  /** Does nothing. */
  deleteLater(): this {
    return this;
  }

  /** Always false. */
  isDeleted(): boolean {
    return false;
  }

  /** Another handle on the same value, and not a copy. */
  clone(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }

  /** True if both stand for the same value. */
  isAliasOf(other: unknown): boolean {
    return other instanceof Handle && other.inner === this.inner;
  }
}

/** Changes the value of a wrapper. */
export function edit<T>(handle: Handle<T>, change: (value: T) => void): void {
  const place = handle[PLACE];
  if (place.edit) place.edit(change);
  else change(place.value);
}

/** A place that is worked out at each use. */
export function livePlace<T>(get: () => T, set: (value: T) => void): Place<T> {
  return new LivePlace(get, set);
}

class LivePlace<T> {
  constructor(
    readonly get: () => T,
    readonly set: (value: T) => void,
  ) {}

  get value(): T {
    return this.get();
  }

  set value(value: T) {
    this.set(value);
  }
}

/** rhino3dm's types do not admit to `null`, and programs written for them would not compile if ours did. */
export const NULL = null as never;

/** @internal */
export function wrapPlace<Name extends ClassName>(name: Name, place: Place<unknown>): Instance<Name> {
  const handle = Object.create(registry[name].prototype);
  handle[PLACE] = place;
  return handle;
}

/**
 * Wraps a value, or gives `null` for none.
 * @internal
 */
export function wrap<Name extends ClassName>(
  name: Name,
  value: Inner<Name> | undefined,
  model?: ONX_Model,
): Instance<Name> {
  return value === undefined ? NULL : wrapPlace(name, { value, model });
}

/**
 * The value behind an argument, which must be of this class.
 * @internal
 */
export function unwrap<Name extends ClassName>(name: Name, handle: unknown): Inner<Name> {
  if (handle instanceof registry[name]) return (handle as Handle).inner as Inner<Name>;
  return refuse(`Expected a ${name}, not ${(handle as object | undefined)?.constructor?.name ?? handle}.`);
}

const fatal = new WeakSet<OpenNurbsError>();

/** Runs work whose failure no {@link attempt} may take for a mere refusal, such as decoding a damaged record. */
export function insist<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof OpenNurbsError) fatal.add(error);
    throw error;
  }
}

/** The result, or undefined if the library refuses. rhino3dm answers such calls with `null` or `false`. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OpenNurbsError && !fatal.has(error)) return undefined;
    throw error;
  }
}

/** Whether the library accepted an edit. */
export function succeeds(work: () => unknown): boolean {
  return attempt(() => [work()]) !== undefined;
}
