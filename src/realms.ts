/**
 * `instanceof` for a typed array, a `Map`, a `Set`, a `Promise` or a `Date`, which also knows those of another realm.
 * Under Jest, all that Node's own modules make is of another realm, and so is what comes from another frame of a page.
 */
export function isA<T>(value: unknown, type: { readonly name: string; readonly prototype: T }): value is T {
  const given = value as (Date & { [Symbol.toStringTag]?: string }) | undefined;
  return (type as unknown) === Date ? !!given?.getUTCDay : given?.[Symbol.toStringTag] === type.name;
}

/** True for what an object literal makes, in any realm. */
export function isLiteral(value: object | undefined): boolean {
  return value?.constructor?.name === "Object";
}
