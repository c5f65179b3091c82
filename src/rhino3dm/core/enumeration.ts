import { refuse } from "./handle";
import type { Form } from "./values";

/** A member of an enumeration. It is an object, although rhino3dm's types, and so ours, let it pass for a number. */
export type Choice<Name extends string> = number & { readonly value: number; readonly enumeration?: Name };

type Words<Text extends string, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Text;
type KeyOf<Word> = Word extends `${infer Key}=${string}` ? Key : Word;

/** An enumeration, with its members by name and by number. */
export type Enumeration<Name extends string, Text extends string> = {
  readonly [Key in KeyOf<Words<Text>>]: Choice<Name>;
} & { readonly values: Readonly<Record<number, Choice<Name>>> };

/** Makes an enumeration from words such as `Mesh=32`. A word without a number follows the one before, from 0. */
export function enumeration<Name extends string, Text extends string>(
  name: Name,
  words: Text,
): Enumeration<Name, Text> {
  const values: Record<number, object> = {};
  const type = Object.assign(class {}, { values });
  let value = -1;
  for (const word of words.split(" ")) {
    const [key, given] = word.split("=");
    value = Number(given ?? value + 1);
    // Programs read a member's name from its own `constructor`.
    const named = Object.defineProperty(() => {}, "name", { value: `${name}_${key}` });
    values[value] = Object.create(type.prototype, { value: { value }, constructor: { value: named } });
    Object.assign(type, { [key]: values[value] });
  }
  return type as never;
}

/** The number of a member. A plain number stands for itself. */
export function numberOf(choice: number): number {
  const value = (choice as Choice<string> | undefined)?.value ?? choice;
  return Number.isInteger(value) ? value : refuse(`Expected a member of an enumeration, not ${String(choice)}.`);
}

/** The form of a string union of the library, whose names are listed as the words of an enumeration are. */
export function choice<Name extends string, Inner extends string>(
  { values }: { values: Readonly<Record<number, Choice<Name>>> },
  words: string,
): Required<Form<Inner, Choice<Name>>> {
  const names = new Map<number, string>();
  const numbers = new Map<string, number>();
  let value = -1;
  for (const word of words.split(" ")) {
    const [name, given] = word.split("=");
    value = Number(given ?? value + 1);
    names.set(value, name);
    numbers.set(name, value);
  }
  return {
    give: (name) => values[numbers.get(name) as number],
    take: (member) => (names.get(numberOf(member)) ?? refuse(`${numberOf(member)} is not one of: ${words}.`)) as Inner,
  };
}
