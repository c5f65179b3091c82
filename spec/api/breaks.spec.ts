// @module-tag slow
// "npm run api" must notice each kind of break. Here it judges a small package against its own earlier report.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { commandBreaks } from "../../scripts/api/commands.js";
import { parseReport } from "../../scripts/api/frozen.js";
import { typeBreaks } from "../../scripts/api/type-breaks.js";
import { valueBreaks } from "../../scripts/api/value-breaks.js";

// Each row has the declarations before and after, parted by " + ". An X stands for a name of the row's own.
const BREAKS = {
  "a function goes": ["function X(): void;", ""],
  "a type goes": ["interface X { a: 1 }", ""],
  "a constant changes": ["const X = 1;", "const X = 2;"],
  "a parameter goes": ["function X(a: 1, b?: 2): void;", "function X(a: 1): void;"],
  "a parameter becomes required": ["function X(a?: 1): void;", "function X(a: 1 | undefined): void;"],
  "a parameter takes less": ["function X(a: Iterable<1>): void;", "function X(a: 1[]): void;"],
  "an overload goes": ["function X(a: 1): 1; + function X(a: 2): 2;", "function X(a: 1): 1;"],
  "a result may be missing": ["function X(): 1;", "function X(): 1 | undefined;"],
  "a result forgets its argument's type": ["function X<T extends object>(a: T): T;", "function X<T>(a: T): object;"],
  "a guard stops narrowing": ["function X(a: unknown): a is 1;", "function X(a: unknown): boolean;"],
  "an option goes": ["interface X { a?: 1; b?: 2 }", "interface X { a?: 1 }"],
  "an inline option goes": ["function X(o?: { a?: 1; b?: 2 }): void;", "function X(o?: { a?: 1 }): void;"],
  "a function stops taking an option": [
    "interface XO { a?: 1; b?: 2 } + function X(o: XO): void;",
    'interface XO { a?: 1; b?: 2 } + function X(o: Omit<XO, "b">): void;',
  ],
  "an option is required": [
    "interface XO { a?: 1 } + function X(o: XO): void;",
    "interface XO { a?: 1; b: 2 } + function X(o: XO): void;",
  ],
  "an optional field of a nested result goes": [
    "function X(): { a: { b?: 1; c: 1 }[] };",
    "function X(): { a: { c: 1 }[] };",
  ],
  "a field of a result becomes optional": [
    "interface XR { a: 1 } + function X(): XR;",
    "interface XR { a?: 1 } + function X(): XR;",
  ],
  "a callback gets more": ["function X(f: (a: 1) => void): void;", "function X(f: (a: 1 | 2) => void): void;"],
  "a user's method gets more": [
    "interface XS { write(a: 1): void } + function X(s: XS): void;",
    "interface XS { write(a: 1 | 2): void } + function X(s: XS): void;",
  ],
  "a union shrinks": ["type X = 1 | 2;", "type X = 1;"],
  "a union of results grows": ["type XU = 1 | 2; + function X(): XU;", "type XU = 1 | 2 | 3; + function X(): XU;"],
  "a method takes less": ["class X { m(a: 1 | 2): void; }", "class X { m(a: 1): void; }"],
  "a field becomes read-only": ["class X { a: 1; }", "class X { readonly a: 1; }"],
  "a setter goes": ["class X { get a(): 1; set a(value: 1); }", "class X { get a(): 1; }"],
  "a static goes": ["class X { static of(): X; }", "class X { }"],
  "a constructor is hidden": ["class X { }", "class X { private constructor(); }"],
  "a class loses its base": ["class XB { a: 1; } + class X extends XB { }", "class XB { a: 1; } + class X { }"],
  "a hidden base loses a member": [
    "\n// Not exported.\nclass XB { a: 1; } + class X extends XB { }",
    "class XB { } + class X extends XB { }",
  ],
};

const HARMLESS = {
  "a parameter is added, and one takes more": ["function X(a: 1[]): void;", "function X(a: Iterable<1>, b?: 2): void;"],
  "an option is added": [
    "interface XO { a?: 1 } + function X(o: XO): void;",
    "interface XO { a?: 1 | 2; b?: 2 } + function X(o: XO): void;",
  ],
  "a result gains a field": [
    "interface XR { a: 1 } + function X(): XR;",
    "interface XR { a: 1; b: 2 } + function X(): XR;",
  ],
  "a class gains members": ["class X { m(a: X): this; }", "class X { #private; b: 1; m(a: X): this; }"],
  "a listed union grows": ["type Grown = 1; + function X(): Grown;", "type Grown = 1 | 2; + function X(): Grown;"],
};

const rows = Object.entries({ ...BREAKS, ...HARMLESS });
const nameOf = (title) => `N${rows.findIndex(([other]) => other === title)}_`;
const declarationsOf = (side) =>
  rows.flatMap(([title, sides]) => sides[side].replaceAll("X", nameOf(title)).split(" + ").filter(Boolean));
const reportOf = (lines, specifier = "sample") =>
  parseReport([`// The public API of ${specifier}.`, ...lines].join("\n"));

let root;
beforeAll(() => {
  root = realpathSync(mkdtempSync(join(tmpdir(), "opennurbs-ts-")));
  const exports = { import: { types: "./dist/index.d.ts", default: "./dist/index.js" }, require: "./dist/index.cjs" };
  const files = {
    "package.json": JSON.stringify({ name: "sample", type: "module", exports: { ".": exports } }),
    "dist/index.d.ts": declarationsOf(1).reduce((text, line) => `${text}export declare ${line}\n`, ""),
    "dist/index.js": "export function f() {}\nexport class C { kept() {} }",
    "dist/index.cjs": "exports.C = class { kept() {} static of() {} };",
  };
  mkdirSync(join(root, "dist"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe("the types of a release", () => {
  let breaks;
  beforeAll(() => {
    breaks = typeBreaks(root, [reportOf(declarationsOf(0))], ["Grown"]);
  });
  const about = (title) => breaks.filter((text) => text.includes(nameOf(title)));

  it.each(Object.keys(BREAKS))("are broken if %s", (title) => expect(about(title)).not.toEqual([]));
  it.each(Object.keys(HARMLESS))("are kept if %s", (title) => expect(about(title)).toEqual([]));
});

it("finds entries, exports and members that are missing at run time", async () => {
  const reports = [
    reportOf(["function f(): void;", "class C { kept(): void; static of(): C; }"]),
    reportOf([], "sample/more"),
  ];
  expect(await valueBreaks(root, reports)).toEqual([
    "C.of is missing at run time, through import.",
    "f is missing at run time, through require.",
    "C.of is missing at run time, through a bundler.",
    "sample/more is no longer an entry for both import and require.",
  ]);
});

it("finds commands, operands and flags that are no longer accepted", () => {
  const report = (...commands) => ["//", ...commands.map((lines) => lines.join("\n    "))].join("\n\n");
  const before = report(["3dm a FILE", "--x", "--y N", "--z", "--w"], ["3dm b c FILE..."], ["3dm d IN"]);
  const after = report(["3dm a FILE...", "--new", "--x N", "--y", "--z[=KINDS]"], ["3dm b c FILE"]);
  expect(commandBreaks(before, after)).toEqual([
    "3dm a --x can no longer be given alone.",
    "3dm a --y can no longer be given before a value.",
    "3dm a --w is gone.",
    "3dm b c no longer takes FILE....",
    "3dm d is gone.",
  ]);
});
