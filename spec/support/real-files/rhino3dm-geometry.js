// What rhino3dm reports of geometry, in the keys of the expected values. Nothing here may use our library.

/** The classes that rhino3dm's JavaScript shows as a base class, by the first field of their ids. */
const HIDDEN_CLASSES = {
  "4ed7d4d8": "ON_CurveOnSurface",
  c8c66efa: "ON_DetailView",
  "06936afb": "ON_NurbsCage",
  d379e6d8: "ON_MorphControl",
  "00c61749": "ON_OffsetSurface",
  dbc5a584: "ON_ClippingPlaneSurface",
  "4ed7d4df": "ON_PlaneSurface",
  "42f47a87": "ON_PolyEdgeSegment",
  "39ff3dd3": "ON_PolyEdgeCurve",
  c4cd5359: "ON_SumSurface",
};

const list = (table) => Array.from({ length: table.count }, (_, i) => table.get(i));
const within = ([start, end], fraction) => (1 - fraction) * start + fraction * end;
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const sumOf = (points) => [0, 1, 2].map((axis) => total(points.map((point) => point[axis])));
const FRACTIONS = Array.from({ length: 17 }, (_, i) => i / 16);
const curvePoints = (curve) => FRACTIONS.map((fraction) => curve.pointAt(within(curve.domain, fraction)));
const surfacePoint = (surface, u = 0.37, v = 0.61) =>
  surface.pointAt(within(surface.domain(0), u), within(surface.domain(1), v));

function classOf(geometry) {
  const { name } = geometry.constructor;
  if (name === "InstanceReference") return "ON_InstanceRef";
  if (!/^(CommonObject|GeometryBase|Curve|CurveProxy|PolyCurve|Surface|PlaneSurface)$/.test(name)) return `ON_${name}`;
  // A record opens with two chunk headers of 12 bytes, and then the id of its class.
  const id = Buffer.from(geometry.encode().data, "base64").readUInt32LE(24);
  return HIDDEN_CLASSES[id.toString(16).padStart(8, "0")] ?? `ON_${name}`;
}

function boxes(geometry, points) {
  const { min, max } = geometry.getBoundingBox();
  const corner = (pick) => points.reduce((a, b) => a.map((x, i) => pick(x, b[i])));
  return { innerBox: points.length > 0 ? [corner(Math.min), corner(Math.max)] : undefined, outerBox: [min, max] };
}

function triangleArea(a, b, c) {
  const [u, v] = [b, c].map((corner) => corner.map((x, i) => x - a[i]));
  return Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
}

function meshParts(mesh) {
  const vertices = mesh.vertices();
  const points = Array.from({ length: vertices.count }, (_, i) => vertices.point3dAt(i));
  const faces = list(mesh.faces());
  const corners = faces.map((face) => face.map((index) => points[index]));
  return { points, faces, area: total(corners.map(([a, b, c, d]) => triangleArea(a, b, c) + triangleArea(a, c, d))) };
}

function storedMeshes(rhino, holders) {
  const meshes = holders.flatMap((holder) => holder.getMesh(rhino.MeshType.Render) ?? []).map(meshParts);
  return {
    meshedFaces: meshes.length,
    meshVertices: total(meshes.map(({ points }) => points.length)),
    meshArea: total(meshes.map(({ area }) => area)),
  };
}

const VALUES = {
  Point: (point) => ({ point: point.location, ...boxes(point, [point.location]) }),
  TextDot: ({ point, text }) => ({ point, text }),
  PointCloud(cloud) {
    const [points, colors, normals, values] = ["Points", "Colors", "Normals", "Values"].map(
      (part) => cloud[`get${part}`]() ?? [],
    );
    const last = colors.at(-1);
    return {
      points: points.length,
      colors: colors.length,
      normals: normals.length,
      values: values.length,
      sum: sumOf(points),
      lastColor: last && [last.r, last.g, last.b],
      lastNormal: normals.at(-1),
      ...boxes(cloud, points),
    };
  },
  Mesh(mesh) {
    const { points, faces, area } = meshParts(mesh);
    return {
      vertices: points.length,
      faces: faces.length,
      quads: mesh.faces().quadCount,
      colors: mesh.vertexColors().count,
      doubles: mesh.vertices().useDoublePrecisionVertices,
      sum: sumOf(points),
      area,
      ...boxes(mesh, points),
    };
  },
  SubD(subd) {
    const iterator = subd.vertices();
    const points = Array.from({ length: subd.vertexCount }, (_, i) => iterator[i ? "next" : "first"]().controlNetPoint);
    const { vertexCount: vertices, edgeCount: edges, faceCount: faces } = subd;
    return { vertices, edges, faces, sum: sumOf(points), ...boxes(subd, []) };
  },
  Brep(brep, rhino) {
    const [faces, edges] = [list(brep.faces()), list(brep.edges())];
    const loops = faces.flatMap((face) => list(face.loops));
    return {
      faces: faces.length,
      loops: loops.length,
      trims: total(loops.map((loop) => loop.trimCount)),
      edges: edges.length,
      vertices: brep.vertices().count,
      solid: brep.isSolid,
      ...storedMeshes(rhino, faces),
      at: surfacePoint(faces[0].underlyingSurface()),
      ...boxes(brep, edges.flatMap(curvePoints)),
    };
  },
  Extrusion: (extrusion, rhino) => ({
    path: [extrusion.pathStart, extrusion.pathEnd],
    profiles: extrusion.profileCount,
    caps: extrusion.capCount,
    ...storedMeshes(rhino, [extrusion]),
    ...VALUES.Surface(extrusion),
  }),
  InstanceReference: ({ parentIdefId, xform }) => ({
    definition: parentIdefId,
    xform: Array.from({ length: 16 }, (_, i) => xform[`m${i >> 2}${i & 3}`]),
  }),
  Hatch: (hatch) => ({ origin: hatch.plane.origin, ...boxes(hatch, []) }),
  Dimension: ({ plane }) => ({ origin: plane.origin }),
  // rhino3dm puts a space after a field, which the file does not hold.
  AnnotationBase: ({ plane, plainText, plainTextWithFields }) => ({
    origin: plane.origin,
    text: plainTextWithFields.includes("%<") ? undefined : plainText,
  }),
  Curve: (curve) => ({
    domain: curve.domain,
    closed: curve.isClosed,
    at: [0, 0.37, 1].map((fraction) => curve.pointAt(within(curve.domain, fraction))),
    ...boxes(curve, curvePoints(curve)),
  }),
  Surface: (surface) => ({
    at: surfacePoint(surface),
    ...boxes(
      surface,
      FRACTIONS.flatMap((u) => FRACTIONS.map((v) => surfacePoint(surface, u, v))),
    ),
  }),
};

/** Of invalid geometry only the class is given, since openNURBS may answer anything about it. */
export function reportGeometry(rhino, geometry) {
  if (!geometry) return {};
  const type = classOf(geometry);
  const kind = Object.keys(VALUES).find((name) => geometry instanceof rhino[name]);
  if (!geometry.isValid || type.startsWith("ON_PolyEdge")) return { class: type };
  if (kind) return { class: type, ...VALUES[kind](geometry, rhino) };
  return { class: type, ...(type === "ON_NurbsCage" && boxes(geometry, [])) };
}
