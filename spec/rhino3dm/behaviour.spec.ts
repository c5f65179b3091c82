import { afterEach, describe, expect, it, vi } from "vitest";
import { meshGeometry, ON_Point, ONX_Model, read3dm } from "../../src/index";
import rhino3dm from "../../src/rhino3dm/index";
import { itemsOf, reopened, ours as rhino, theirs } from "./both";
import { MAKERS } from "./programs/geometry";

const RED = { r: 255, g: 0, b: 0 };

function fileWith(...shapes) {
  const file = new rhino.File3dm();
  for (const shape of shapes) file.objects().add(shape);
  return file;
}

describe("the factory", () => {
  it("fills the object that it was given, and calls back after it has returned", async () => {
    const options = { onRuntimeInitialized: vi.fn(() => options.File3dm) };
    const promise = rhino3dm(options);
    expect(options.onRuntimeInitialized).not.toHaveBeenCalled();
    expect(await promise).toBe(options);
    expect(options.onRuntimeInitialized).toHaveReturnedWith(rhino.File3dm);
  });

  it("refuses a mesher that is no function", async () => {
    await expect(rhino3dm({ mesher: true })).rejects.toThrow(/meshGeometry/);
  });
});

describe("a handle", () => {
  it("outlives delete()", () => {
    const file = fileWith(new rhino.Point([1, 2, 3]));
    const [objects, layers] = [file.objects(), file.layers()];
    const point = objects.get(0).geometry();
    for (const handle of [point, objects, layers, file.strings(), file]) handle.delete();
    expect([point.location, objects.count]).toEqual([[1, 2, 3], 1]);
  });

  it("refuses what would be lost or wrong", () => {
    const brep = MAKERS.brepOfBox(rhino);
    expect(() => (new rhino.Layer().index = 3)).toThrow("Layer.index is a read-only property");
    expect(() => brep.faces().get(0).translate([1, 0, 0])).toThrow(/part of a brep/);
    expect(() => new rhino.Point([1, 2, Number.NaN])).toThrow(/Expected a number/);
    expect(() => new rhino.Mesh().vertices().get(0)).toThrow(/no item 0/);
    expect(() => fileWith(new rhino.Layer())).toThrow(/Expected a GeometryBase/);
  });

  it("keeps the exact shape under an uneven scale, in the file too", () => {
    const file = fileWith(rhino.ArcCurve.createFromCircle(new rhino.Circle(1)));
    const curve = file.objects().get(0).geometry();
    curve.transform(Object.assign(new rhino.Transform(1), { m00: 3 }));
    expect(curve).toBeInstanceOf(rhino.NurbsCurve);
    expect(reopened(theirs, file).objects().get(0).geometry().pointAtStart).toEqual([3, 0, 0]);
  });
});

describe("a file", () => {
  it("lists its lights among its objects", () => {
    const light = Object.assign(new rhino.Light(), { lightStyle: rhino.LightStyle.WorldPoint });
    const objects = reopened(rhino, fileWith(light, new rhino.Point([0, 0, 0]))).objects();
    expect(itemsOf(objects).map((object) => object.geometry().constructor.name)).toEqual(["Point", "Light"]);
  });

  it("is null if it is cut short", () => {
    expect(rhino.File3dm.fromByteArray(fileWith().toByteArray().slice(0, -40))).toBeNull();
  });

  it("tells the class of a damaged object without decoding it, and then throws rather than answer", () => {
    const bytes = Buffer.from(fileWith(new rhino.Point([123.456, 0, 0])).toByteArray());
    bytes[bytes.indexOf(Buffer.from(Float64Array.of(123.456).buffer))] ^= 1;
    const point = rhino.File3dm.fromByteArray(bytes).objects().get(0).geometry();
    expect([point.constructor, point.objectType]).toEqual([rhino.Point, rhino.ObjectType.Point]);
    for (const ask of [() => point.location, () => point.getBoundingBox(), () => point.isValid])
      expect(ask).toThrow(expect.objectContaining({ name: "OpenNurbsError" }));
  });

  it("takes an object before its layer, even across a save", () => {
    const file = new rhino.File3dm();
    file.layers().addLayer("First", RED);
    file.objects().addPoint([0, 0, 0], Object.assign(new rhino.ObjectAttributes(), { layerIndex: 1 }));
    const layerIndex = () => reopened(theirs, file).objects().get(0).attributes().layerIndex;
    expect(layerIndex()).toBe(0);
    file.layers().addLayer("Second", RED);
    expect(layerIndex()).toBe(1);
  });

  it("can be saved without user data, and keeps it", () => {
    const file = fileWith(new rhino.Point([0, 0, 0]));
    const modifiers = (from) => from.objects().get(0).attributes().meshModifiers();
    modifiers(file).createThickening().distance = 2;
    const bare = file.toByteArrayOptions(Object.assign(new rhino.File3dmWriteOptions(), { saveUserData: false }));
    expect(modifiers(rhino.File3dm.fromByteArray(bare)).thickening()).toBeNull();
    expect(modifiers(reopened(theirs, file)).thickening().distance).toBe(2);
  });

  it("shares its model with the library", () => {
    const file = fileWith(new rhino.Point([1, 2, 3]));
    const model = file.toModel();
    model.objects.add(new ON_Point(), { name: "Ours" });
    file.objects().get(0).attributes().name = "Theirs";
    expect(Array.from(model.objects, ({ attributes }) => attributes.name)).toEqual(["Theirs", "Ours"]);
    expect(rhino.File3dm.fromModel(model).objects().count).toBe(2);
    expect(new rhino.File3dm().toModel()).toBeInstanceOf(ONX_Model);
  });
});

describe("the mesh switch", () => {
  afterEach(() => rhino3dm({ mesher: null }));
  const meshesOf = (brep) => itemsOf(brep.faces()).map((face) => face.getMesh(rhino.MeshType.Any));

  it("is off at first", () => {
    expect(meshesOf(MAKERS.brepOfBox(rhino))).toEqual(Array(6).fill(null));
  });

  it("gives each face its own mesh, and saves none", async () => {
    await rhino3dm({ mesher: meshGeometry });
    const file = fileWith(MAKERS.brepOfBox(rhino), MAKERS.extrusion(rhino));
    const [brep, extrusion] = itemsOf(file.objects()).map((object) => object.geometry());
    const corners = (shape) => shape.getBoundingBox().encode();
    const expectMeshesOnFaces = () => expect(meshesOf(brep).map(corners)).toEqual(itemsOf(brep.faces()).map(corners));
    expectMeshesOnFaces();
    brep.translate([5, 0, 0]);
    expectMeshesOnFaces();
    expect(extrusion.getMesh(rhino.MeshType.Render).isClosed).toBe(true);
    expect(read3dm(file.toByteArray()).objects.byIndex(0).geometry.faces[0].renderMesh).toBeUndefined();
  });
});
