import type { Command } from "./command";

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`);
}

export function usageLine({ name, operands, flags }: Command): string {
  return `Usage: 3dm ${[name, ...operands].join(" ")}${flags ? " [options]" : ""}`;
}

export function commandHelp(command: Command): string[] {
  const flags = Object.entries(command.flags ?? {}).map(([name, { value, optionalValue, help }]): [string, string] => [
    value ? `--${name} ${value}` : `--${name}${optionalValue ? `[=${optionalValue}]` : ""}`,
    help,
  ]);
  return [
    usageLine(command),
    "",
    command.summary,
    ...(flags.length > 0 ? ["", "Options:", ...table(flags)] : []),
    ...(command.notes ? ["", ...command.notes.split("\n")] : []),
    "",
    command.examples.length > 1 ? "Examples:" : "Example:",
    ...command.examples.map((example) => `  ${example}`),
  ];
}

/** The help of `3dm` itself, or of a group such as `3dm blocks`. */
export function overviewHelp(commands: readonly Command[], group = ""): string[] {
  const prefix = group ? `3dm ${group}` : "3dm";
  return [
    `Usage: ${prefix} COMMAND [options]`,
    "",
    "Commands:",
    ...table(commands.map(({ name, summary }) => [name, summary])),
    "",
    "Example:",
    `  ${commands[0].examples[0]}`,
    "",
    `Run "${prefix} COMMAND --help" for more. Exit codes: 0 done, 1 bad file or failed job, 2 bad usage.`,
  ];
}
