import {
  dictionaryFromJson,
  dictionaryToJson,
  ON_ArchivableDictionary,
  ON_LineCurve,
  ON_Point,
  objectFromJson,
  objectToJson,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";

const { encodeDict, decodeDict } = rhino.ArchivableDictionary;
const point = (x) => new ON_Point({ location: [x, 2, 3] });

describe("a dictionary as JSON", () => {
  it("is read from rhino3dm, and goes back with the same bytes", () => {
    const points = [new rhino.Point([1, 2, 3]), new rhino.Point([4, 2, 3])];
    const json = encodeDict({ on: true, size: 2.5, name: "Tür", first: points[0], points });
    const dictionary = dictionaryFromJson(JSON.stringify(json));
    expect([...dictionary].map(([key, { type, value }]) => [key, type, value])).toEqual([
      ["on", "bool", true],
      ["size", "double", 2.5],
      ["name", "string", "Tür"],
      ["first", "geometry", point(1)],
      ["points", "geometry-array", [point(1), point(4)]],
    ]);
    expect(dictionaryToJson(dictionary)).toMatchObject({ version: 10000, archive3dm: 60, data: json.data });
  });

  it("is read by rhino3dm", () => {
    const rail = ON_LineCurve.fromPoints([0, 0, 0], [1, 2, 3]);
    const dictionary = new ON_ArchivableDictionary({ name: "図", rail }).set("count", 3, "int32");
    const theirs = decodeDict(dictionaryToJson(dictionary.set("at", [1, 2, 3], "point3d")));
    expect({ ...theirs, rail: theirs.rail.pointAtEnd }).toEqual({
      name: "図",
      rail: [1, 2, 3],
      count: 3,
      at: [1, 2, 3],
    });
  });

  it("holds a list of geometry, which may be empty but not mixed", () => {
    const dictionary = new ON_ArchivableDictionary({ some: [point(1)] }).set("none", [], "geometry-array");
    expect([...dictionaryFromJson(dictionaryToJson(dictionary))]).toEqual([...dictionary]);
    expect(errorOf(() => dictionary.set("mixed", [point(1), 2], "geometry-array")).code).toBe("invalid-argument");
  });

  it("is told from an object", () => {
    expect(errorOf(() => dictionaryFromJson(objectToJson(point(1)))).message).toMatch(/of a dictionary.*an object/);
    expect(errorOf(() => objectFromJson(encodeDict({}))).message).toMatch(/or a dictionary/);
  });
});
