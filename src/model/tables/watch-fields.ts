/** Hears of a change to a field before it is made, and makes it by calling `set`. */
export type FieldWatcher = (field: string, value: unknown, set: (value: unknown) => void) => void;

/** What a watched object keeps in a property that is not enumerable. */
interface Watch {
  readonly owner: object;
  readonly values: Record<string, unknown>;
  readonly watcher: FieldWatcher;
}

const accessors = new Map<string, PropertyDescriptor>();

// Shared by all objects: closures or a WeakMap keep a whole model alive until a full collection, which made decoding
// many files a tenth slower.
function accessorOf(field: string): PropertyDescriptor {
  const accessor = accessors.get(field) ?? {
    enumerable: true,
    configurable: true,
    get(this: { watch: Watch }): unknown {
      return this.watch.values[field];
    },
    set(this: { watch: Watch }, value: unknown): void {
      const { values, watcher } = this.watch;
      const set = (wanted: unknown): void => {
        values[field] = wanted;
      };
      if (!Object.is(value, values[field])) watcher(field, value, set);
    },
  };
  accessors.set(field, accessor);
  return accessor;
}

/** Turns fields into accessors that stay enumerable, so that comparing and copying see no difference. */
export function watchFields(target: object, owner: object, fields: readonly string[], watcher: FieldWatcher): void {
  const values: Watch["values"] = {};
  for (const field of fields) {
    values[field] = (target as Watch["values"])[field];
    Object.defineProperty(target, field, accessorOf(field));
  }
  Object.defineProperty(target, "watch", { value: { owner, values, watcher }, configurable: true });
}

/** Whoever watches an object's fields. */
export function watcherOf(target: object): object | undefined {
  return (target as { watch?: Watch } | undefined)?.watch?.owner;
}

/** Turns watched fields back into plain ones. */
export function unwatchFields(target: object, fields: readonly string[]): void {
  for (const field of fields) {
    const value = (target as Record<string, unknown>)[field];
    Object.defineProperty(target, field, { value, enumerable: true, configurable: true, writable: true });
  }
  Reflect.deleteProperty(target, "watch");
}
