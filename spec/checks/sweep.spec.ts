// @module-tag slow
// Calls every export of every entry, and every public method, with one wrong argument at a time. It finds new ones by
// itself. Where it cannot make up a valid call, it looks for raw errors only and says so: add one to samples.ts.
import { rmSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { ARGUMENTS, BY_TYPE, createContext, folder, NUMBER_RUNS, SKIPPED, TAKEN, UNFUSSY } from "./samples";
import { shapeFor, validFor, WRONG } from "./shapes";
import { api, callables, declarationOf, fieldsOf } from "./signatures";

afterAll(() => rmSync(folder, { recursive: true }));

const isRecord = (value) => value?.constructor === Object;

/** Each `[place, label, value, fits]` to try for something declared, and for its parts. One that fits may be taken. */
function* mistakes(place, declared, valid, made, depth = 0) {
  const { takes, members, item, fields } = shapeFor(declared);
  for (const [label, value] of Object.entries(WRONG)) yield [place, label, value, takes.includes(label)];
  if (depth > 0) return;
  if (item && Array.isArray(valid)) {
    for (const [label, value] of Object.entries(WRONG)) {
      yield [`${place}[0]`, label, [value, ...valid.slice(1)], item.takes.includes(label)];
    }
  }
  if (valid !== undefined && !isRecord(valid)) return;
  if (fields) yield [place, "unknown field", { ...valid, noSuchField: 1 }];
  for (const member of (fields && made ? fieldsOf(made) : members) ?? []) {
    const name = member.name.getText();
    const isList = !!fields && !!shapeFor(member).item;
    for (const [inner, label, value, fits] of mistakes(`${place}.${name}`, member, undefined, undefined, 1)) {
      // What a list or record of a class holds is checked when it is saved.
      const isLater =
        fields &&
        (value === undefined ||
          label === "object" ||
          ((isList || shapeFor(member).takes.includes("bytes")) && Array.isArray(value)));
      yield [inner, label, { ...valid, [name]: value }, fits || isLater];
    }
    if (name.length > 2) yield [`${place}.${name}`, "slip", { ...valid, [name]: undefined, [name.toUpperCase()]: 1 }];
  }
}

/** "refused", "accepted", or the raw error. */
async function outcomeOf(run) {
  try {
    await run();
    return "accepted";
  } catch (error) {
    return error instanceof api.OpenNurbsError ? "refused" : String(error);
  }
}

async function setUp({ title, parameters, owner }, numbers) {
  const context = createContext(numbers);
  const receiver = owner && (BY_TYPE[owner]?.(context) ?? new api[owner]());
  const given = (await ARGUMENTS[title]?.(context)) ?? [];
  const args = parameters.map((parameter, i) => {
    if (i < given.length || parameter.questionToken || parameter.initializer) return given[i];
    try {
      return validFor(parameter, context);
    } catch {
      return undefined;
    }
  });
  return { receiver, args };
}

const all = [...callables()].filter(({ title }) => !SKIPPED.some((pattern) => pattern.test(title)));

test("every exported function and class has been found in the sources", () => {
  const callable = Object.keys(api).filter((name) => typeof api[name] === "function");
  expect(callable.filter((name) => !declarationOf(name))).toEqual([]);
  expect(all.map(({ title }) => title)).toEqual(
    expect.arrayContaining(["writeGlb", "new ON_Layer", "ObjectTable.add", "ON_Xform.scale"]),
  );
});

/** The numbers with which the call is valid. */
async function validNumbers(callable) {
  for (const numbers of NUMBER_RUNS) {
    const { receiver, args } = await setUp(callable, numbers);
    if ((await outcomeOf(() => callable.call(receiver, args))) === "accepted") return numbers;
  }
  return undefined;
}

for (const callable of all) {
  const { title, parameters, made } = callable;
  test(`${title} refuses wrong arguments`, async ({ skip }) => {
    skip((await outcomeOf(() => setUp(callable, NUMBER_RUNS[0]))) !== "accepted", `samples.ts cannot set up ${title}`);
    const isUnfussy = UNFUSSY.some((pattern) => pattern.test(title));
    const valid = isUnfussy ? NUMBER_RUNS[0] : await validNumbers(callable);
    const numbers = valid ?? NUMBER_RUNS[0];
    const faults = new Map();
    let { receiver, args } = await setUp(callable, numbers);
    for (const [i, parameter] of parameters.entries()) {
      for (const [place, label, value, fits] of mistakes(parameter.name.getText(), parameter, args[i], made)) {
        // A string that fits may be a path, and nothing is to be written there.
        if (fits && label === "string") continue;
        const given = args.with(i, Array.isArray(value) ? [...value] : value);
        const outcome = await outcomeOf(() => callable.call(receiver, given));
        if (outcome === "refused" && !isUnfussy) continue;
        ({ receiver, args } = await setUp(callable, numbers));
        const isTaken = TAKEN.some(
          ([pattern, labels]) => pattern.test(`${title} ${place}`) && (labels?.includes(label) ?? true),
        );
        if (outcome === "refused" || (outcome === "accepted" && (fits || isUnfussy || isTaken))) continue;
        faults.set(`${place}: ${outcome}`, [...(faults.get(`${place}: ${outcome}`) ?? []), label]);
      }
    }
    expect([...faults].map(([fault, labels]) => `${fault} (${labels.join(", ")})`).join("\n")).toBe("");
    skip(!valid, `samples.ts has no valid arguments for ${title}`);
  });
}
