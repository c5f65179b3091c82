import { OpenNurbsError } from "../../index";
import { edit, type Handle, refuse } from "./handle";
import type { Form } from "./values";

/** A property is a form, for the field of the same name, or a form and the name of the field. */
type Rows<Table, T> = {
  [Name in keyof Table]:
    | (Name extends keyof T ? Form<T[Name], unknown> : never)
    | { [Key in keyof T]: readonly [Form<T[Key], unknown>, Key] }[keyof T];
};

/** The properties that a table of rows gives a class. */
export type Properties<Table> = {
  -readonly [Name in keyof Table]: Table[Name] extends
    | { give(value: never): infer Outer }
    | readonly [{ give(value: never): infer Outer }, unknown]
    ? Outer
    : never;
};

type Row = Form<unknown, unknown> | readonly [Form<unknown, unknown>, string];
type Fields = Record<string, unknown>;

/** The classes that {@link withFields} made. The factory folds each into its heir. */
export const carriers = new Set<object>();

/** A base class with properties that stand for fields of the wrapped value. */
export function withFields<Base extends { prototype: Handle<T> }, T, const Table extends Rows<Table, T>>(
  base: Base & (abstract new (value?: T) => Handle<T>),
  table: Table,
): Omit<Base, "prototype"> & (new (value?: T) => Handle<T> & Made<Base> & Properties<Table>) {
  class Carrier extends (base as unknown as typeof Handle<Fields>) {}
  for (const [name, row] of Object.entries<Row>(table as Record<string, Row>)) {
    const [{ give, take }, key] = "give" in row ? [row, name] : row;
    Object.defineProperty(Carrier.prototype, name, {
      configurable: true,
      get(this: Handle<Fields>) {
        return give(this.inner[key]);
      },
      set:
        take &&
        function (this: Handle<Fields>, value: unknown) {
          const taken = take(value);
          edit(this, (inner) => {
            inner[key] = taken;
          });
        },
    });
  }
  carriers.add(Carrier);
  return Carrier as never;
}

type Made<Base> = Base extends abstract new (...args: never[]) => infer Object ? Object : never;

/** The functions that stand for what is left out. */
export const stubs = new WeakSet<object>();

/** A function that throws, and names the member that it stands for. */
export function stub(name: string): () => never {
  function missing(): never {
    throw new OpenNurbsError("unsupported-format", `${name} is left out of opennurbs-ts/rhino3dm.`);
  }
  stubs.add(missing);
  return missing;
}

/** The type of a method that is left out. */
export type LeftOut = (...args: unknown[]) => never;

/** Gives a class the manners of rhino3dm's: its name, members that `for…in` lists, and statics that take `new`. */
export function publish(name: string, type: { prototype: object }): void {
  const { prototype } = type;
  const base = Object.getPrototypeOf(type);
  const members = Object.getOwnPropertyDescriptors(prototype);
  if (carriers.has(base)) {
    Object.assign(members, Object.getOwnPropertyDescriptors(base.prototype));
    Object.setPrototypeOf(prototype, Object.getPrototypeOf(base.prototype));
  }
  Object.defineProperty(type, "name", { value: name });
  for (const [key, member] of Object.entries(members)) {
    if (key === "constructor" || key === "inner" || key === "whole") continue;
    // Outside strict mode, assigning to a bare getter would pass in silence.
    if (member.get) member.set ??= () => refuse(`${name}.${key} is a read-only property.`);
    Object.defineProperty(prototype, key, { ...member, enumerable: true });
  }
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
    if (typeof value !== "function") continue;
    // biome-ignore lint/complexity/useArrowFunction: programs write `new rhino.Plane.worldXY()`, which an arrow refuses
    const callable = function (...args: unknown[]): unknown {
      return value(...args);
    };
    Object.defineProperty(type, key, { value: callable, enumerable: true });
  }
}
