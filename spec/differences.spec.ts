import { describe, expect, it } from "vitest";
import { differences } from "./support/differences";

const cube = (low, high) => [Array(3).fill(low), Array(3).fill(high)];
const values = () => ({
  absoluteTolerance: 1e-5,
  notes: "Tür",
  groups: ["a", "b"],
  layers: [{ color: [1, 2, 3], visible: true, material: null }],
  materials: [{ transparency: 0.25 }],
  definitions: [{ byteCount: 5_000_000_000 }],
  objects: [
    { class: "ON_Mesh", name: "m", vertices: 8, area: 12.5, sum: [0, 0.1, 3], userStrings: [["key", "value"]] },
    { class: "ON_Brep", meshArea: 7.25, at: [[1.5, 2, -4]], xform: [1e-3, 0, 0, 5e6] },
  ],
});

/** What is found once the summary has been changed. */
function foundAfter(change) {
  const [expected, summary] = [values(), values()];
  Object.assign(expected.objects[1], { innerBox: cube(-1, 1), outerBox: cube(-2, 2) });
  summary.objects[1].box = cube(-1.5, 1.5);
  change(summary, ...summary.objects);
  return differences(expected, summary);
}

const placesIn = (value, path = []) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, item]) => placesIn(item, [...path, key]))
    : [path];

function edit(summary, path, change) {
  const holder = path.slice(0, -1).reduce((value, key) => value[key], summary);
  holder[path.at(-1)] = change(holder[path.at(-1)], path.at(-1) === "meshArea" ? 1e-5 : 1e-8);
}

describe("the comparison of summaries", () => {
  it("accepts rounding, and keys that have no expected value", () => {
    const found = foundAfter((_, mesh) => Object.assign(mesh, { area: 12.5 + 1e-11, sum: [1e-13, 0.1, 3], ngons: 1 }));
    expect(found).toEqual([]);
  });

  it.each(placesIn(values()).map((path) => [path.join("."), path]))("rejects a small error in %s", (_, path) => {
    const nudged = (value, ratio) => {
      if (typeof value === "number") return value + ratio * Math.max(1, Math.abs(value));
      return typeof value === "string" ? `${value} ` : value === null ? "" : !value;
    };
    for (const change of [nudged, () => undefined, () => Number.NaN, (value) => [value]])
      expect(foundAfter((summary) => edit(summary, path, change))).toHaveLength(1);
  });

  it.each([
    [".groups has 1 items, not 2", ({ groups }) => groups.pop()],
    [".objects has 3 items, not 2", ({ objects }) => objects.push({})],
    [".layers is undefined", (summary) => Reflect.deleteProperty(summary, "layers")],
    [".definitions[0].byteCount is 5000000001", ({ definitions }) => definitions[0].byteCount++],
    [".objects[1].color is [0,0,0]", (_, __, brep) => Object.assign(brep, { color: [0, 0, 0] })],
    [".objects[1].material is null", (_, __, brep) => Object.assign(brep, { material: null })],
    [".objects[0].fault is", (_, mesh) => Object.assign(mesh, { fault: "unreadable" })],
    ["which is no box", (_, __, brep) => Object.assign(brep, { box: undefined })],
    ["which is no box", (_, __, brep) => brep.box[0].fill(Number.NaN)],
  ])("says: %s", (message, change) => {
    expect(foundAfter(change)).toEqual([expect.stringContaining(message)]);
  });

  it.each([0, 1].flatMap((corner) => [0, 1, 2].map((axis) => [corner, axis])))(
    "holds corner %i of a box between the inner and the outer one on axis %i",
    (corner, axis) => {
      const foundAt = (reach) => foundAfter((_, __, { box }) => box[corner].splice(axis, 1, corner ? reach : -reach));
      expect([...foundAt(1), ...foundAt(2)]).toEqual([]);
      expect(foundAt(0.9999)).toEqual([expect.stringContaining("does not hold")]);
      expect(foundAt(2.0001)).toEqual([expect.stringContaining("is not within")]);
    },
  );
});
