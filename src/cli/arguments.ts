import { type Flag, type Syntax, UsageError } from "./syntax";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a number from the command line, or throws a usage error that names `role`. */
export function parseNumber(text: string, role: string): number {
  if (!DECIMAL.test(text.trim()) || !Number.isFinite(Number(text)))
    throw new UsageError(`${role} needs a number, not "${text}".`);
  return Number(text);
}

/** A parsed command line. Node's parseArgs is not used because it refuses negative numbers as values. */
export class Arguments {
  readonly operands: string[] = [];
  /** The name that the syntax has for each operand, without any `...`. */
  readonly roles: string[];
  /** The flags alone, as words that parse to the same. */
  readonly flagWords: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(command: Syntax, words: readonly string[]) {
    const flags = new Map<string, Flag>(Object.entries(command.flags ?? {}));
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      if (word === "--") {
        this.operands.push(...words.slice(i + 1));
        break;
      }
      if (!/^-[^\d.]/.test(word)) {
        this.operands.push(word);
        continue;
      }
      const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
      const flag = flags.get(name);
      if (!flag) throw new UsageError(`Unknown option ${word.split("=")[0]}.`);
      if (flag.optionalValue && inline === "") throw new UsageError(`--${name}= needs a value: ${flag.optionalValue}.`);
      if (!flag.value && !flag.optionalValue && inline !== undefined) throw new UsageError(`--${name} takes no value.`);
      if (flag.value && inline === undefined && (words[i + 1] ?? "--").startsWith("--"))
        throw new UsageError(`--${name} needs a value: ${flag.value}.`);
      if (this.has(name) && !flag.repeats) throw new UsageError(`--${name} may be given only once.`);
      const value = inline ?? (flag.value ? words[++i] : undefined);
      this.#values.set(name, [...this.all(name), value ?? ""]);
      this.flagWords.push(value === undefined ? word : `--${name}=${value}`);
    }
    const operands = this.given.map((name) => flags.get(name)?.operands).find(Boolean) ?? command.operands;
    if (this.operands.length < operands.length)
      throw new UsageError(
        `Missing ${operands
          .slice(this.operands.length)
          .join(" ")
          .replace(/\.{3}$/, "")}.`,
      );
    const extra = this.operands.length - operands.length;
    if (extra > 0 && !operands.some((name) => name.endsWith("...")))
      throw new UsageError(`Unexpected argument "${this.operands[operands.length]}".`);
    this.roles = operands.flatMap((name) => (name.endsWith("...") ? Array(extra + 1).fill(name.slice(0, -3)) : name));
  }

  /** The names of the flags that were given. */
  get given(): string[] {
    return [...this.#values.keys()];
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseNumber(text, `--${name}`);
  }

  /** Numbers joined by commas, of which there must be one of these counts. */
  numbers(name: string, ...counts: number[]): number[] | undefined {
    const numbers = this.text(name)
      ?.split(",")
      .map((part) => parseNumber(part, `--${name}`));
    if (numbers && !counts.includes(numbers.length)) {
      throw new UsageError(`--${name} needs ${counts.join(" or ")} numbers joined by commas, not ${numbers.length}.`);
    }
    return numbers;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    throw new UsageError(`--${name} must be one of ${choices.join(", ")}, not "${text}".`);
  }
}
