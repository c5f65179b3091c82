/** A map in which a key may have several values, as damaged files repeat ids and names. */
export class MultiMap<Key, Value> {
  /** Made at first use, as opening a file makes dozens. */
  #values: Map<Key, Set<Value>> | undefined;

  add(key: Key, value: Value): void {
    this.#values ??= new Map();
    this.#values.set(key, (this.#values.get(key) ?? new Set<Value>()).add(value));
  }

  delete(key: Key, value: Value): void {
    const values = this.#values?.get(key);
    if (values?.delete(value) && values.size === 0) this.#values?.delete(key);
  }

  first(key: Key): Value | undefined {
    return this.#values?.get(key)?.values().next().value;
  }

  /** The first value that passes a test. */
  find(key: Key, test: (value: Value) => boolean): Value | undefined {
    for (const value of this.#values?.get(key) ?? []) if (test(value)) return value;
    return undefined;
  }

  all(key: Key): Value[] {
    return [...(this.#values?.get(key) ?? [])];
  }
}
