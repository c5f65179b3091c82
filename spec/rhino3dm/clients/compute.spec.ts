import compute from "compute-rhino3d";
import rhino3dm from "opennurbs-ts/rhino3dm";
import { afterAll, describe, expect, it } from "vitest";
import { fixture } from "../../support/corpus";
import { serve } from "../../support/local-site";
import { entriesOf, rhino } from "../../support/rhino3dm";
import { differencesOf } from "./differences.js";

const ours = await rhino3dm();
const { CommonObject, DracoCompression, ArchivableDictionary, File3dm } = rhino;

function pyramidOver({ min, max }) {
  const mesh = new rhino.Mesh();
  for (const corner of [min, [max[0], min[1], min[2]], [min[0], max[1], min[2]], max]) mesh.vertices().add(...corner);
  for (const face of ["021", "013", "123", "203"]) mesh.faces().addTriFace(...[...face].map(Number));
  return mesh;
}

/** What the server, which runs the real rhino3dm, understands of a request. */
function understood(value) {
  if (Array.isArray(value)) return value.map(understood);
  if (!value?.archive3dm) return value;
  const object = CommonObject.decode(value);
  const { min, max } = object.getBoundingBox();
  return [object.constructor.name, object.isValid, object.getUserStrings(), min, max];
}

const heard = [];
const ENDPOINTS = {
  "mesh/createfrombrep": (args) => {
    heard.push(understood(args));
    return [pyramidOver(CommonObject.decode(args[0]).getBoundingBox())];
  },
  "curve/offset": (args) => {
    heard.push(understood(args));
    const curve = CommonObject.decode(args[0]);
    curve.translate([0, 0, args[2]]);
    return [curve];
  },
  "mesh/createfrom(sphere|box)": (args) => {
    heard.push(args);
    return args[0];
  },
  "python/evaluate": ([script, input]) => {
    const { curve, ...plain } = ArchivableDictionary.decodeDict(JSON.parse(input));
    heard.push([script, plain, curve.pointAtEnd]);
    return JSON.stringify(ArchivableDictionary.encodeDict({ end: new rhino.Point(curve.pointAtEnd), ok: true, n: 2 }));
  },
  grasshopper: ({ values }) => {
    const [geometry, file] = values.map(({ InnerTree }) => InnerTree[0][0].data);
    const model = File3dm.decode(file);
    heard.push([understood(JSON.parse(geometry)), entriesOf(model.objects()).map((each) => each.attributes().id)]);
    const mesh = pyramidOver(CommonObject.decode(JSON.parse(geometry)).getBoundingBox());
    model.objects().addMesh(mesh, null);
    const answers = [DracoCompression.compress(mesh).toBase64String(), model.encode()];
    return { values: answers.map((data) => ({ InnerTree: { "{0}": [{ data: JSON.stringify(data) }] } })) };
  },
};

const server = await serve((path, body) => {
  const [, answer] = Object.entries(ENDPOINTS).find(([pattern]) => new RegExp(pattern).test(path));
  const args = JSON.parse(body);
  return JSON.stringify(path.endsWith("?multiple=true") ? args.map(answer) : answer(args));
});
// Its default is McNeel's server.
compute.url = server.url;
afterAll(server.close);

const cornersOf = (mesh) =>
  Array.from({ length: mesh.faces().count }, (_, i) => [...mesh.faces().get(i)].map((at) => mesh.vertices().get(at)));

function ball(library, radius = 4) {
  const brep = new library.Sphere([1, 2, 3], radius).toBrep();
  brep.setUserString("Größe", "M8");
  return brep;
}

/** Each takes a library, and gives what it learnt from the server. */
const PROGRAMS = {
  async "a brep, and gets a mesh"(library) {
    const [json] = await compute.Mesh.createFromBrep(ball(library));
    const mesh = library.CommonObject.decode(json);
    return [mesh instanceof library.Mesh, cornersOf(mesh)];
  },
  async "many breps in one call"(library) {
    const answers = await compute.Mesh.createFromBrep([ball(library, 1), ball(library, 2)], true);
    return answers.map(([json]) => library.CommonObject.decode(json).getBoundingBox().max);
  },
  async "meshing parameters"(library) {
    const changed = Object.assign(new library.MeshingParameters(), { gridMinCount: 7, tolerance: 0.25 });
    const back = library.MeshingParameters.decode(JSON.parse(JSON.stringify(changed)));
    for (const parameters of [library.MeshingParameters.default(), changed, back])
      await compute.Mesh.createFromBrep1(ball(library), parameters);
    return [back.tolerance, back.gridMinCount];
  },
  async "a curve with a plane and numbers"(library) {
    const circle = new library.Circle(3).toNurbsCurve();
    const [json] = await compute.Curve.offset(circle, library.Plane.worldXY(), 2, 0.01, 1);
    const curve = library.CommonObject.decode(json);
    return [curve.constructor.name, curve.pointAt(1)];
  },
  async "a sphere and a box"(library) {
    const sphere = library.Sphere.decode(await compute.Mesh.createFromSphere(new library.Sphere([1, 2, 3], 4), 8, 8));
    const given = new library.BoundingBox([0, 1, 2], [3, 4, 5]);
    const box = library.BoundingBox.decode(await compute.Mesh.createFromBox(given, 1, 1, 1));
    return [sphere.center, sphere.radius, box.min, box.max, given.encode(), sphere.encode()];
  },
  async "the variables of a script"(library) {
    const values = { curve: new library.LineCurve([0, 0, 0], [1, 2, 3]), name: "Tür", size: 2.5, on: false };
    const input = JSON.stringify(library.ArchivableDictionary.encodeDict(values));
    const answer = await compute.computeFetch("rhino/python/evaluate", ["end = curve.PointAtEnd", input, ["end"]]);
    const { end, ...plain } = library.ArchivableDictionary.decodeDict(JSON.parse(answer));
    return [end instanceof library.Point, end.location, plain];
  },
  async "a whole file to Grasshopper, and gets one back with a Draco mesh"(library) {
    const inputs = [
      JSON.stringify(ball(library).encode()),
      library.File3dm.fromByteArray(fixture("shapes-v8.3dm")).encode(),
    ];
    const trees = inputs.map((data, i) => {
      const tree = new compute.Grasshopper.DataTree(`input ${i}`);
      tree.append([0], [data]);
      return tree;
    });
    const { values } = await compute.Grasshopper.evaluateDefinition(Uint8Array.of(1, 2, 3), trees);
    const [packed, file] = values.map(({ InnerTree }) => JSON.parse(InnerTree["{0}"][0].data));
    const types = entriesOf(library.File3dm.decode(file).objects()).map((each) => each.geometry().constructor.name);
    return [cornersOf(library.DracoCompression.decompressBase64String(packed)), types];
  },
};

describe("compute-rhino3d, with the same requests and results as on rhino3dm,", () => {
  it.each(Object.keys(PROGRAMS))("sends %s", async (title) => {
    const run = async (library) => ({ result: await PROGRAMS[title](library), heard: heard.splice(0) });
    const [actual, expected] = [await run(ours), await run(rhino)];
    expect(expected.heard.length).toBeGreaterThan(0);
    expect(differencesOf(actual, expected)).toEqual({});
  });
});
