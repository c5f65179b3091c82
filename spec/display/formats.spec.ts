import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { expect, it } from "vitest";
import { ON_LineCurve, ON_Point, ONX_Model, read3dm, write3dm, writeObj, writeStl } from "../../src/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { addBlock, boxBrep, instanceOf, runaway, square } from "./support";

const objText = (model) => new TextDecoder().decode(writeObj(model));

it("OBJ has a named o for each object, and no name breaks a line", () => {
  const model = new ONX_Model();
  for (const name of ["Tür links", "two\nf 1 2 3\r\u2028lines", "folder\\", "\n"])
    model.objects.add(square()).attributes.name = name;
  const { id } = model.objects.add(square());
  model.objects.add(instanceOf(addBlock(model, "Tile", [[square()], [square(), { name: "grout" }]])));
  const { children } = new OBJLoader().parse(objText(model));
  const names = ["Tür links", "two f 1 2 3 lines", "folder/", "unnamed", id, "Tile", "grout"];
  expect(children.map(({ name }) => name)).toEqual(names);
  expect(children.map(({ geometry }) => geometry.attributes.position.count)).toEqual(names.map(() => 6));
});

it("OBJ keeps its indices in step across points, lines and meshes", () => {
  const model = new ONX_Model();
  model.objects.add(new ON_Point({ location: [7, 8, 9] }));
  model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [1, 2, 3]));
  model.objects.add(square());
  model.objects.add(square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1], colors: new Array(12).fill(51) }));
  const lines = objText(model).split("\n");
  expect(lines.filter((line) => /^[plf] /.test(line))).toEqual([
    "p 1",
    "l 2 3",
    "f 4//1 5//2 6//3 7//4",
    "f 8/1/5 9/2/6 10/3/7 11/4/8",
  ]);
  expect(lines).toContain("v 2 2 0 0.2 0.2 0.2");
});

it("STL has the length that its count states, and lists what has no surface", () => {
  const model = runaway(3, boxBrep());
  const line = model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [1, 2, 3]));
  const warnings = [];
  const bytes = writeStl(model, { onWarning: (warning) => warnings.push(warning) });
  expect([new DataView(bytes.buffer).getUint32(80, true), bytes.length]).toEqual([12_000, 84 + 50 * 12_000]);
  expect(warnings).toMatchObject([{ code: "not-a-surface", objectId: line.id }]);
});

it("exporting changes nothing in the model, and can be aborted", () => {
  const bytes = fixture("blocks-library-v8.3dm");
  const model = read3dm(bytes);
  for (const write of [writeObj, writeStl]) {
    write(model, { remesh: true });
    expect(errorOf(() => write(model, { signal: AbortSignal.abort() })).code).toBe("aborted");
  }
  expect(write3dm(model)).toEqual(bytes);
});
