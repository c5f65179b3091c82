// Programs that make and edit meshes and point clouds.
import { after, call, itemsOf, reopened } from "../both";
import { askMesh } from "../reading";
import { POINTS, sphere, TILTED, turn } from "./shapes";

const RED = { r: 200, g: 10, b: 20, a: 255 };

export function mesh(rhino) {
  const made = new rhino.Mesh();
  for (const point of [...POINTS, POINTS[0]]) made.vertices().add(...point);
  made.faces().addQuadFace(0, 1, 2, 3);
  made.faces().addTriFace(6, 3, 4);
  made.faces().addTriFace(6, 4, 5);
  return made;
}

const MESH_EDITS = {
  normals: (made) => [made.normals().computeNormals(), made.normals().flip()],
  colors: (made) => itemsOf(made.vertices()).map((_, i) => made.vertexColors().add(i, 2 * i, 3)),
  tooFewColors: (made) => made.vertexColors().add(1, 2, 3),
  texture: (made) => itemsOf(made.vertices()).map(([x, y]) => made.textureCoordinates().add(x, y)),
  triangles: (made) => made.faces().convertQuadsToTriangles(),
  compact: (made) => [made.vertices().add(9, 9, 9), made.compact()],
  cull: (made) => [made.vertices().add(9, 9, 9), made.vertices().cullUnused()],
  vertex: (made) => [made.vertices().set(1, [0.1, 0.2, 0.3]), made.faces().setTriFace(0, 0, 1, 2)],
  append: (made, rhino) => made.append(mesh(rhino)),
  transform: (made, rhino) => made.transform(turn(rhino)),
  mapped: (made, rhino) =>
    made.setTextureCoordinates(rhino.TextureMapping.createPlaneMapping(TILTED, [0, 2], [0, 3], [0, 1]), null, false),
};

/** Edits a mesh where it stands in a file, and reads it from the saved file. */
const editInFile = (edit) => (rhino) => {
  const file = new rhino.File3dm();
  file.objects().add(mesh(rhino), null);
  const result = edit(file.objects().get(0).geometry(), rhino);
  return [result, askMesh(reopened(rhino, file).objects().get(0).geometry())];
};

export const meshes = {
  ...Object.fromEntries(Object.entries(MESH_EDITS).map(([name, edit]) => [`mesh ${name}`, editInFile(edit)])),
  meshQueries: (rhino) => [
    mesh(rhino),
    call(mesh(rhino), { isManifold: [true], toThreejsJSONRotate: [true], topologyEdges: [] }),
    call(mesh(rhino).faces(), { getFaceVertices: [0], getFaceCenter: [1] }),
    askMesh(rhino.Mesh.createFromThreejsJSON(mesh(rhino).toThreejsJSON())),
    rhino.Mesh.toThreejsJSONMerged([mesh(rhino), mesh(rhino)], true),
    rhino.Brep.createFromMesh(mesh(rhino), true).faces().count,
    rhino.TextureMapping.createSphereMapping(sphere(rhino)),
  ],
  weld(rhino) {
    const made = mesh(rhino);
    return [made.vertices().combineIdentical(true, true), made.vertices().count];
  },
  clouds(rhino) {
    const cloud = new rhino.PointCloud();
    for (const [i, point] of POINTS.entries()) cloud.addPointNormalColorValue(point, [0, 1, 0], RED, i);
    cloud.addPointNormalColorValue([1, 1, 1], [0, 0, 1], { ...RED, g: 99 }, 7);
    return [
      call(cloud, { getPoints: [], getNormals: [], getColors: [], getValues: [], closestPoint: [[5, 1, 1]] }),
      cloud.toThreejsJSON(),
      after(() => new rhino.PointCloud(POINTS), {
        add: [[1, 1, 1]],
        insert: [1, [2, 2, 2]],
        appendNew: [],
        removeAt: [2],
      }),
    ];
  },
  meshingParameters: ({ MeshingParameters }) => [
    call(MeshingParameters, { default: [], fastRenderMesh: [], qualityRenderMesh: [], defaultAnalysisMesh: [] }),
    new MeshingParameters(0.5, 0.01).encode(),
  ],
};
