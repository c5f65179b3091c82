/** Hears of a change to a field before it is made, and makes it by calling `apply`. */
export type FieldWatcher = (field: string, apply: () => void, undo: () => void) => void;

/** Turns fields into accessors that stay enumerable, so that comparing and copying see no difference. */
export function watchFields(target: object, fields: readonly string[], watcher: FieldWatcher): void {
  for (const field of fields) {
    let current = (target as Record<string, unknown>)[field];
    const setter = (value: unknown) => (): void => {
      current = value;
    };
    Object.defineProperty(target, field, {
      enumerable: true,
      configurable: true,
      get: () => current,
      set(value: unknown) {
        if (value !== current) watcher(field, setter(value), setter(current));
      },
    });
  }
}

/** Turns watched fields back into plain ones. */
export function unwatchFields(target: object, fields: readonly string[]): void {
  for (const field of fields) {
    const value = (target as Record<string, unknown>)[field];
    Object.defineProperty(target, field, { value, enumerable: true, configurable: true, writable: true });
  }
}
