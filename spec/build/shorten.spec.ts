import { describe, expect, it } from "vitest";
import { internalNames } from "../../scripts/build/internal-names.js";
import { lazyLoading } from "../../scripts/build/lazy.js";
import { UNPACK_ID, withPackedIds } from "../../scripts/build/pack-ids.js";
import { shortNames, withoutInnerNames, withProperties } from "../../scripts/build/shorten.js";

describe("the names that the build may shorten", () => {
  const WORKER = "export class Worker2 { tally = 0; churn(): void {} }";
  const found = (index, others = {}) => {
    const sources = { "src/index.ts": index, "src/worker.ts": WORKER, ...others };
    return [...internalNames(new Map(Object.entries(sources)), ["src/index.ts"])].sort();
  };

  it.each([
    ["only a body uses the class", "export function f(): void { new Worker2().churn(); }", ["churn", "tally"]],
    ["a private field holds it", "export class A { #w: Worker2; }", ["churn", "tally"]],
    ["it is exported", 'export { Worker2 } from "./worker";', []],
    ["it is exported under another name", 'export { Worker2 as W } from "./worker";', []],
    ["its file is exported", 'export * from "./worker";', []],
    ["it is returned", "export function f(): Promise<Worker2[]> {}", []],
    ["it is returned without a stated type", "export const f = () => new Worker2();", []],
    ["it is an argument", "export function f({ a }: { a: Worker2 } = {}): void {}", []],
    ["it is inherited", "export class A extends Worker2 {}", []],
    ["it is imported under another name", 'import { Worker2 as W } from "./worker"; export type A = W;', []],
    ["a hidden field prints it", "export class A { /** @internal */ held: Worker2; }", ["churn"]],
    [
      "a hidden method returns it",
      "export class A { /** @internal */ toil(): Worker2 {} }",
      ["churn", "tally", "toil"],
    ],
    ["an heir is printed", "export class A {} class B extends A { spare = 1; toil() {} }", ["churn", "tally", "toil"]],
    ["only a namesake is exported", "export class Worker2 {}", ["churn", "tally"]],
    ["a public type has a namesake", "interface Worker2 {} export function f(a: Worker2): void {}", ["churn", "tally"]],
    ["it is imported, then exported", 'import { Worker2 } from "./worker"; export { Worker2 };', []],
    [
      "only a hidden overload takes it",
      "export class A { constructor(); /** @internal */ constructor(w: Worker2); constructor(w?: Worker2) {} }",
      ["churn", "tally"],
    ],
    ["a public overload takes it", "export class A { constructor(w: Worker2); constructor(w?: unknown) {} }", []],
    ["a row names a field", 'row("int32", "tally");', ["churn"]],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    ["a name is put together", "w[`${a}ally`];", ["churn"]],
    ["a list is split", '"a tally".split(" ");', ["churn"]],
    ["a list is split later", 'const LIST = "a tally"; LIST.split(" ");', ["churn"]],
    ["a template is split", '`a tally`.split(" ");', ["churn"]],
    ["a pattern has the group", "/(?<tally>.)/.exec(a).groups.tally;", ["churn"]],
    ["an enum has the member", "enum E { tally }", ["churn"]],
    ["JSON has the key", "JSON.parse(a).tally;", ["churn"]],
    ["a module that is loaded later exports it", 'const { churn } = await import("./a");', ["tally"]],
    ["a namespace has it", 'import * as a from "./a"; a.churn();', ["tally"]],
    ["a table has the key", "const T: Record<string, number> = { tally: 1 };", ["churn"]],
    ["keys are listed", "Object.keys(f({ tally: 1 }));", ["churn"]],
    ["another library may have the name", 'import { x } from "three"; x.churn();', ["tally"]],
    ["a name is built in", "class B { byteLength = 1; }", ["churn", "tally"]],
    ["a name is only read", "function f(o: { theirs: 1 }) { o.theirs; }", ["churn", "tally"]],
  ])("when %s", (_, index, expected) => expect(found(index)).toEqual(expected));

  it("leave out what the command may print as JSON", () => {
    expect(found("", { "src/cli/a.ts": "print({ tally: 1 });" })).toEqual(["churn"]);
  });

  it("leave out the keys that a comparison reports, but not what it only reads", () => {
    for (const code of ["f({ tally: w.churn ?? 1 });", "form.tally = w.churn();"])
      expect(found("", { "src/compare/a.ts": code })).toEqual(["churn"]);
  });

  it("follow a type through the files that pass it on", () => {
    const between = {
      "src/renames.ts": 'export { Worker2 as W } from "./worker";',
      "src/stars/index.ts": 'export * from "../renames";',
    };
    for (const from of ["./renames", "./stars"])
      expect(found(`import type { W } from "${from}"; export function f(): W {}`, between)).toEqual([]);
  });

  it("each get a name of their own", () => {
    const names = Array.from({ length: 3000 }, (_, i) => `name${i}`);
    expect(new Set(shortNames(new Set(names), [names.join(" ")]).values()).size).toBe(3000);
  });
});

describe("rewriting a module", () => {
  it("renames properties, but no variable, string or private name", () => {
    const code = 'let { ab, x = ab } = { ab, [ab]: "ab" }, { ab: y } = o?.ab; class A { #ab; ab() { this.#ab; } }';
    expect(withProperties(code, new Map([["ab", "$e"]]))).toBe(
      'let { $e: ab, x = ab } = { $e: ab, [ab]: "ab" }, { $e: y } = o?.$e; class A { #ab; $e() { this.#ab; } }',
    );
  });

  it("drops spare inner names", () => {
    expect(withoutInnerNames("var A = class A { f() { A; } }, b = { read: function readB(x) {} };")).toBe(
      "var A = class { f() { A; } }, b = { read: (x) => {} };",
    );
    expect(withoutInnerNames("(function f(x) {})(a || function g() {});")).toBe("(((x) => {}))(a || (() => {}));");
  });

  it.each([
    "var A = class B {};",
    "var A = class A { static zero = new A(); };",
    "var b = { read: function again() { again(); } };",
  ])("keeps the name in %s", (code) => expect(withoutInnerNames(code)).toBe(code));
});

describe("packing ids", () => {
  const id = "06f3218e-f5ec-4f6c-b74c-14583f0ed700";

  it("keeps their values", async () => {
    const code = withPackedIds(`export const a = "${id}", list = () => ["${id}"];`);
    expect(code).not.toContain(`"${id}"`);
    const { a, list } = await import(`data:text/javascript,${encodeURIComponent(UNPACK_ID + code)}`);
    expect([a, ...list()]).toEqual([id, id]);
  });

  it.each([`const f = (x) => x === "${id}";`, `class A { a() { return "${id}"; } }`, `const a = { "${id}": 1 };`])(
    "leaves %s",
    (code) => expect(withPackedIds(code)).toBe(code),
  );
});

describe("loading lazily", () => {
  const rendered = (code, name, index) => lazyLoading(index).renderChunk(code, { name }).code;
  const GETTER = 'Object.defineProperty(exports, "b", {\n enumerable: true,\n get: function() {\n return b;\n }\n});';

  it.each([
    ["const b = 1;", false],
    ["let b = 1;", true],
    ["let a = 1, b = 2;", true],
    ["let [a, b] = c;", true],
    ["var b;", true],
  ])("keeps the export of %s live: %s", (declaration, isLive) => {
    expect(rendered(`${declaration}\n${GETTER}`, "model").includes(GETTER)).toBe(isLive);
  });

  it("gives no stand-in to a function with properties", () => {
    const line = "exports.f = require_model.f;";
    expect(rendered(line, "index", { f() {} })).not.toBe(line);
    expect(rendered(line, "index", { f: Object.assign(() => {}, { a: 1 }) })).toBe(line);
  });
});
