// Compares the members of the drop-in with those of the installed rhino3dm, and words the page that lists the gaps.
import { stubs } from "../src/rhino3dm/core/fields";

type Bag = Record<string, unknown>;

export interface Member {
  owner: string;
  key: string;
  kind: "static" | "property" | "method" | "value";
  /** `absent` is a fault: what is left out has to have a stub. */
  state: "covered" | "left out" | "absent";
}

/** What Emscripten puts on the module and on each function, which is no part of rhino3dm. */
const isPlumbing = (name: string): boolean =>
  /^(argCount|values|constructor|calledRun|websocket|vector\$.*)$/.test(name);

function descriptorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  return object
    ? (Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key))
    : undefined;
}

function stateOf(holder: object | undefined, key: string, isWhollyOut: boolean): Member["state"] {
  const found = descriptorOf(holder ?? null, key);
  if (isWhollyOut || stubs.has(found?.get ?? found?.value)) return "left out";
  return found ? "covered" : "absent";
}

/** Every member of `theirs`, with how it stands in `ours`. */
export function compareMembers(theirs: object, ours: object): Member[] {
  const members: Member[] = [];
  for (const [owner, type] of Object.entries(theirs as Bag)) {
    if (typeof type !== "function" || isPlumbing(owner)) continue;
    const twin = (ours as Record<string, typeof type | undefined>)[owner];
    const isWhollyOut = !!twin && stubs.has(twin);
    const add = (key: string, kind: Member["kind"], holder: object | undefined): void => {
      if (!isPlumbing(key)) members.push({ owner, key, kind, state: stateOf(holder, key, isWhollyOut) });
    };
    for (const key of Object.keys(type)) add(key, "values" in type ? "value" : "static", twin);
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type.prototype ?? {})))
      add(key, get ? "property" : "method", twin?.prototype);
  }
  return members;
}

export const PAGE = "docs/rhino3dm-left-out.md";

/** The text of the page. */
export function leftOutPage(theirs: { Version: string }, ours: object): string {
  const members = compareMembers(theirs, ours).filter(({ kind }) => kind !== "value");
  const gaps = members.filter(({ state }) => state !== "covered");
  const owners = [...new Set(gaps.map(({ owner }) => owner))].sort();
  const rows = owners.map((owner) => {
    const keys = gaps.filter((gap) => gap.owner === owner).map(({ key }) => `\`${key}\``);
    const isWhole = keys.length === members.filter((member) => member.owner === owner).length;
    return `| \`${owner}\` | ${isWhole ? `all ${keys.length}` : keys.sort().join(", ")} |`;
  });
  const covered = members.length - gaps.length;
  return `# What the drop-in leaves out

[The drop-in](rhino3dm.md) has ${covered} of the ${members.length} methods and properties of rhino3dm ${theirs.Version.split(".", 2).join(".")}, or ${Math.floor((100 * covered) / members.length)}%, and
all its enumerations. Each of the rest throws an \`OpenNurbsError\` that names it.

\`npm run docs:rhino3dm\` writes this page, from the members that the installed package has when it runs.

| Class | Members |
|---|---|
${rows.join("\n")}
`;
}
