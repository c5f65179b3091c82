import * as on from "opennurbs-ts";
import { expect, it } from "vitest";
import { differences, seenByRhino } from "../support/compare-files";
import { corpus, fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { writeWithLosses } from "../support/tables";

const { ONX_Model, read3dm, write3dm } = on;

it("writes an extrusion as a solid brep, with its id and user text, and leaves the model alone", () => {
  const model = new ONX_Model();
  const triangle = on.ON_PolylineCurve.fromPoints([
    [0, 0, 0],
    [4, 0, 0],
    [0, 3, 0],
    [0, 0, 0],
  ]);
  const object = model.objects.add(on.extrusionFromCurve(triangle, 2));
  object.geometry.userStrings.set("part", "wedge");
  const bytes = write3dm(model, { version: 4 });
  withRhino(bytes, (file) => {
    const brep = file.objects().findId(object.id).geometry();
    const seen = [file.archiveVersion, brep.isValid, brep.isSolid, brep.faces().count, brep.getUserString("part")];
    expect(seen).toEqual([4, true, true, 5, "wedge"]);
    expect(brep.getBoundingBox().max).toEqual([4, 3, 2]);
  });
  expect(read3dm(bytes).objects.byId(object.id).storedType).toBe("ON_Brep");
  // Readers that filter records by this code know only that of a brep.
  expect(read3dm(bytes).objects.byId(object.id).parts.typeCode).toBe(16);
  expect(object.geometry.type).toBe("ON_Extrusion");
});

it("reports an extrusion that has no shape", () => {
  const model = new ONX_Model();
  model.objects.add(new on.ON_Extrusion());
  expect(errorOf(() => write3dm(model, { version: 4 })).losses).toMatchObject([
    { kind: "geometry", message: "the whole extrusion, which Rhino 4 cannot hold" },
  ]);
});

it("numbers a sublayer whose name another layer has", () => {
  const model = new ONX_Model();
  const [a, b] = ["A", "B"].map((name) => model.layers.add({ name }).id);
  for (const [name, parentId] of [
    ["parts", a],
    ["Parts (2)", a],
    ["Bolts", a],
    ["Bolts", b],
  ])
    model.layers.add({ name, parentId });
  model.layers.add({ name: "Parts" });
  const { bytes, losses } = writeWithLosses(model, { version: 4 });
  const names = withRhino(bytes, (file) => entriesOf(file.layers()).map(({ name }) => name));
  expect(names.slice(-5)).toEqual(["parts (3)", "Parts (2)", "Bolts", "Bolts (2)", "Parts"]);
  expect(losses).toHaveLength(2);
});

it("streams the same bytes", async () => {
  const model = read3dm(fixture("blocks-library-v8.3dm"));
  const pieces = [];
  const options = { version: 4, allowLoss: true };
  await on.write3dmTo(model, { write: (bytes) => pieces.push(bytes) }, options);
  expect(Buffer.compare(Buffer.concat(pieces), write3dm(model, options))).toBe(0);
});

it.each(
  corpus.filter(({ name }) =>
    /(shapes|library|built|seeded)-v8|extrusions|annotation|subd_logo|section_hatch/.test(name),
  ),
)("keeps every object of $name, and none turns invalid", (file) => {
  const bytes = file.bytes();
  const written = write3dm(read3dm(bytes), { version: 4, allowLoss: true, compressionLevel: 1 });
  const [before, after] = [bytes, written].map((each) => ({ geometry: seenByRhino(each).geometry }));
  expect(differences(before, after).filter(({ path }) => /\.isValid$|^geometry\.count$/.test(path))).toEqual([]);
});
