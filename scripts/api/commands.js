// The commands of `3dm` with their operands and flags, as its help gives them.
import { execFileSync } from "node:child_process";

/** The first column of the table under a heading of the help. */
function column(help, heading) {
  const rows = help.split("\n\n").find((part) => part.startsWith(heading)) ?? "";
  return Array.from(rows.matchAll(/^ {2}(\S.*?) {2}/gm), ([, name]) => name);
}

/** The report of a built command: a paragraph for each of its commands. */
export function describeCommands(program) {
  const help = (...words) => execFileSync(process.execPath, [program, ...words, "--help"], { encoding: "utf8" });
  const parts = column(help(), "Commands:")
    .sort()
    .map((name) => {
      const text = help(...name.split(" "));
      const [, usage] = text.match(/^Usage: (.*?)( \[options\])?$/m);
      return [usage, ...column(text, "Options:").sort()].join("\n    ");
    });
  return `${["// The commands of 3dm.", ...parts].join("\n\n")}\n`;
}

function parse(report) {
  const commands = report.trim().split("\n\n").slice(1);
  return new Map(
    commands.map((part) => {
      const [usage, ...flags] = part.split(/\n +/);
      const [, name, operands] = usage.match(/^([a-z\d -]+?)((?: [A-Z]\S*)*)$/);
      const forms = flags.map((flag) => flag.match(/^([\w-]+)(.*)/).slice(1));
      return [name, { operands: operands.split(" ").slice(1), flags: new Map(forms) }];
    }),
  );
}

const takesMany = (operands) => operands.some((name) => name.endsWith("..."));

/** The ways to give a flag, from what follows its name in the help. */
function waysOf(form) {
  if (form.startsWith(" ")) return ["before a value", "with =VALUE"];
  return form === "" ? ["alone"] : ["alone", "with =VALUE"];
}

/** What the commands of one report accept and those of a later one do not. */
export function commandBreaks(before, after) {
  const today = parse(after);
  return [...parse(before)].flatMap(([name, { operands, flags }]) => {
    const now = today.get(name);
    if (!now) return [`${name} is gone.`];
    const fits = takesMany(now.operands)
      ? now.operands.length <= operands.length
      : now.operands.length === operands.length && !takesMany(operands);
    const breaks = fits ? [] : [`${name} no longer takes ${operands.join(" ")}.`];
    for (const [flag, form] of flags) {
      const lost = now.flags.has(flag) && waysOf(form).find((way) => !waysOf(now.flags.get(flag)).includes(way));
      if (!now.flags.has(flag)) breaks.push(`${name} ${flag} is gone.`);
      else if (lost) breaks.push(`${name} ${flag} can no longer be given ${lost}.`);
    }
    return breaks;
  });
}
