// Programs that lean on what rhino3dm happens to do, and would go wrong in silence if we did better.
import { ON_DimOrdinate, ONX_Model, write3dm } from "../../../src/index";
import { itemsOf, reopened, theirs } from "../both";
import { MAKERS } from "./geometry";
import { mesh } from "./meshes";

const RED = { r: 255, g: 0, b: 0, a: 255 };
const mirror = (rhino) => rhino.Transform.mirror([1, 0, 0], [1, 1, 0]);
const flat = (rhino) => Object.assign(rhino.Transform.identity(), { m22: 0, m23: 2 });
const FLATTENED = ["line", "polyline", "spline", "ring", "periodic", "sheet", "ball", "point", "dot", "cloud", "disc"];

function savedCopy(rhino, geometry) {
  const file = new rhino.File3dm();
  file.objects().add(geometry, null);
  return reopened(theirs, file).objects().get(0).geometry();
}

export const habits = {
  mirroredMesh(rhino) {
    const shape = mesh(rhino);
    shape.normals().computeNormals();
    shape.transform(mirror(rhino));
    return savedCopy(rhino, shape).toThreejsJSON();
  },
  mirroredSolidThatIsFlippedBack(rhino) {
    const brep = MAKERS.brepOfSphere(rhino);
    brep.transform(mirror(rhino));
    brep.flip();
    const face = savedCopy(rhino, brep).faces().get(0);
    return [face.orientationIsReversed, face.normalAt(1, 0.5)];
  },
  flattened: (rhino) =>
    [...FLATTENED.map((name) => MAKERS[name](rhino)), mesh(rhino)].map((shape) => {
      const isDone = shape.transform(flat(rhino));
      const copy = savedCopy(rhino, shape);
      return [
        isDone,
        copy.constructor.name,
        copy.getBoundingBox().min[2],
        copy.getBoundingBox().max[2],
        copy.pointAtStart,
      ];
    }),
  movedBeforeItsColorsAreComplete(rhino) {
    const shape = new rhino.Mesh();
    for (const i of [0, 1, 2]) shape.vertices().add(i, i * i, 0);
    shape.faces().addTriFace(0, 1, 2);
    for (const i of [0, 1, 2]) {
      shape.vertexColors().add(i, 2, 3);
      shape.translate([1, 0, 0]);
    }
    return itemsOf(savedCopy(rhino, shape).vertexColors());
  },
  sentBeforeItsColorsAreComplete(rhino) {
    const shape = mesh(rhino);
    shape.vertexColors().count = 1;
    const copies = [
      theirs.CommonObject.decode(shape.encode()),
      theirs.DracoCompression.decompressBase64String(rhino.DracoCompression.compress(shape).toBase64String()),
    ];
    return copies.map((copy) => copy.faces().count);
  },
  wallsOfLines: (rhino) =>
    [
      [4, 1, 0],
      [4, 0, 0],
      [0, 4, 0],
      [0, 0, 4],
      [0, 1, 4],
      [1, 0, 4],
      [1, 2, 3],
      [-3, 1, 2],
    ].map((end) => {
      const wall = rhino.Extrusion.create(new rhino.LineCurve([0, 0, 0], end), 2, true);
      return wall && [wall.pathTangent, wall.pointAt(wall.domain(0)[1], 2)];
    }),
  persistentSwitches(rhino) {
    const file = new rhino.File3dm();
    const parentLayerId = file.layers().get(file.layers().addLayer("Top", RED)).id;
    for (const [name, visible, locked] of [
      ["On", true, false],
      ["Off", false, true],
    ])
      file.layers().add(Object.assign(new rhino.Layer(), { name, parentLayerId, visible, locked }));
    for (const layer of itemsOf(file.layers())) {
      layer.setPersistentVisibility(!layer.visible);
      layer.setPersistentLocking(!layer.locked);
    }
    return itemsOf(reopened(theirs, file).layers()).map(({ visible, locked }) => [visible, locked]);
  },
  ordinateKinks(rhino) {
    const model = new ONX_Model();
    for (const [leaderPoint, kinkOffset1, kinkOffset2] of [
      [[9, 3]],
      [[-9, 3], 2, 3],
      [[2, -9], 20, 1],
      [[2, 9], 0.01, 30],
    ])
      model.objects.add(new ON_DimOrdinate({ measuredPoint: [1, 1], leaderPoint, kinkOffset1, kinkOffset2 }));
    return [5, 8].map((version) => {
      const file = rhino.File3dm.fromByteArray(write3dm(model, { version, allowLoss: true }));
      return itemsOf(file.objects()).map((object) => object.geometry().points);
    });
  },
  layersWithoutNames(rhino) {
    const layers = new rhino.File3dm().layers();
    return [0, 1].map(() => layers.get(layers.add(new rhino.Layer())).name);
  },
};
