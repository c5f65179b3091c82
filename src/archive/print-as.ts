/**
 * Has Node's console show instances of a class as what `view` makes of them. Call it when instances are first handed
 * out: a bundler never drops a class that declares the method itself, since its key is computed.
 */
export function printAs<T>(type: { prototype: T }, view: (value: T) => object): void {
  const key = Symbol.for("nodejs.util.inspect.custom");
  if (key in (type.prototype as object)) return;
  Object.defineProperty(type.prototype, key, {
    value(this: T): object {
      return view(this);
    },
  });
}
