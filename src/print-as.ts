import { isOpenNurbsError } from "./errors";

const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/**
 * Has Node's console show instances of a class, under its name, as what `view` makes of them. `most` is how many items
 * of a list it shows. Call this when instances are first handed out: a bundler never drops a class that declares the
 * method itself, since its key is computed.
 */
export function printAs<T>(type: { prototype: T }, view: (value: T, most: number) => object): void {
  if (INSPECT in (type.prototype as object)) return;
  Object.defineProperty(type.prototype, INSPECT, {
    value(this: T & object, depth: number | null, options?: { maxArrayLength?: number | null }): object | string {
      const { name } = this.constructor;
      if (depth !== null && depth < 0) return `[${name}]`;
      try {
        const shown = view(this, options?.maxArrayLength ?? Infinity);
        const named = { [name]: class extends (Array.isArray(shown) ? Array : Object) {} }[name];
        return Object.setPrototypeOf(shown, named.prototype);
      } catch (error) {
        // Printing is how people look for damage, so it must not fail on any.
        if (isOpenNurbsError(error)) return `[${name}: ${error.message}]`;
        throw error;
      }
    },
  });
}

/** {@link printAs}, with what `JSON.stringify` is given as the view. */
export function printAsJson(type: { prototype: { toJSON(): object } }): void {
  printAs(type, jsonOf);
}

const jsonOf = (value: { toJSON(): object }): object => value.toJSON();

/** A list of `size` items of which only the first are fetched. */
export function firstOf(items: Iterable<unknown>, size: number, most: number): unknown[] {
  const list: unknown[] = [];
  for (const item of items) if (list.push(item) >= most) break;
  list.length = size;
  return list;
}

/** The values of all that an object's class lets users get and set. */
export function membersOf(value: object): object {
  const members: Record<string, unknown> = {};
  for (let type = Object.getPrototypeOf(value); type !== Object.prototype; type = Object.getPrototypeOf(type)) {
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      if (get && set) members[key] = get.call(value);
    }
  }
  return members;
}
