import { LENGTH_UNITS, type LengthUnit, metersPerUnit } from "../math/units";
import type { Arguments } from "./arguments";
import { UsageError } from "./syntax";

const SHORT_NAMES: Readonly<Record<string, LengthUnit>> = {
  um: "microns",
  mm: "millimeters",
  cm: "centimeters",
  dm: "decimeters",
  m: "meters",
  km: "kilometers",
  in: "inches",
  inch: "inches",
  ft: "feet",
  foot: "feet",
  yd: "yards",
};

/** The unit of length that a flag names, in full or as in `mm`. */
export function unitFlag(args: Arguments, flag: string): LengthUnit | undefined {
  const text = args.text(flag)?.toLowerCase().replace("metre", "meter");
  if (text === undefined) return undefined;
  const units = LENGTH_UNITS.names.filter((unit) => metersPerUnit(unit) !== undefined);
  const unit = Object.hasOwn(SHORT_NAMES, text)
    ? SHORT_NAMES[text]
    : units.find((name) => [text, `${text}s`].includes(name));
  if (unit) return unit;
  throw new UsageError(`--${flag} needs a unit such as mm, cm, m, in, ft or meters, not "${args.text(flag)}".`);
}
