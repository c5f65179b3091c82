import { OpenNurbsError } from "../errors";

/** A stored number that has no name in this release. It is kept and written back as it was. */
export type UnknownValue = `unknown-${number}`;

/** Maps the names of a string union to the numbers that files store, and back. */
export class Enumeration<Name extends string> {
  readonly #numbers: Map<string, number>;
  readonly #names = new Map<number, Name>();

  constructor(numbers: Readonly<Record<Exclude<Name, UnknownValue>, number>>) {
    this.#numbers = new Map(Object.entries<number>(numbers));
    for (const [name, number] of this.#numbers) this.#names.set(number, name as Name);
  }

  get names(): Name[] {
    return [...this.#names.values()];
  }

  nameOf(number: number): Name | UnknownValue {
    return this.#names.get(number) ?? `unknown-${number}`;
  }

  numberOf(name: Name | UnknownValue): number {
    const number = this.#numbers.get(name) ?? Number(/^unknown-(-?\d+)$/.exec(name)?.[1]);
    if (!Number.isNaN(number)) return number;
    throw new OpenNurbsError("invalid-data", `"${name}" is not one of: ${this.names.join(", ")}.`);
  }
}

export function positionsOf<Name extends string>(names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, number) => [name, number])) as Record<Name, number>;
}

/** The enumeration whose numbers are the positions of its names, from 0. */
export function counted<Name extends string>(...names: NoInfer<Name>[]): Enumeration<Name> {
  return new Enumeration<Name>(positionsOf(names));
}
