import { expect, test } from "vitest";
import { unwatchFields, watcherOf, watchFields } from "../../../src/model/tables/watch-fields";

function watched(name, watcher = (_field, value, set) => set(value)) {
  const target = { name, index: 1 };
  watchFields(target, watched, ["name"], watcher);
  return target;
}

test("objects share a field's accessors, which would otherwise give each a shape of its own, but not its value", () => {
  const [a, b] = [watched("a"), watched("b")];
  const [first, second] = [a, b].map((target) => Object.getOwnPropertyDescriptor(target, "name"));
  expect(first.get).toBe(second.get);
  expect(first.set).toBe(second.set);
  a.name = "c";
  expect([a.name, b.name]).toEqual(["c", "b"]);
});

test("the watcher hears of changes only, and decides what is set, until the fields are plain again", () => {
  const heard = [];
  const target = watched("a", (field, value, set) => {
    heard.push([field, value]);
    set(value.toUpperCase());
  });
  for (const name of ["a", "b", "B"]) Object.assign(target, { name, index: 2 });
  expect([{ ...target }, watcherOf(target)]).toEqual([{ name: "B", index: 2 }, watched]);
  unwatchFields(target, ["name"]);
  target.name += "c";
  expect([heard, target.name, watcherOf(target)]).toEqual([[["name", "b"]], "Bc", undefined]);
});
