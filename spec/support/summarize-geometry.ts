import { meshArea, type ON_Geometry, type ONX_Model } from "opennurbs-ts";

const within = ([start, end], fraction) => (1 - fraction) * start + fraction * end;
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const surfaceSample = (surface) => surface?.pointAt(within(surface.domain(0), 0.37), within(surface.domain(1), 0.61));

function coordinateSum(coordinates) {
  const sum = [0, 0, 0];
  for (let i = 0; i < coordinates.length; i++) sum[i % 3] += coordinates[i];
  return sum;
}

function storedMeshes(candidates) {
  const meshes = candidates.filter(Boolean);
  return {
    meshedFaces: meshes.length,
    meshVertices: total(meshes.map((mesh) => mesh.vertexCount)),
    meshArea: total(meshes.map((mesh) => meshArea(mesh))),
  };
}

function summarizeMesh(mesh) {
  let quads = 0;
  for (let i = 0; i < mesh.faces.length; i += 4) if (mesh.faces[i + 2] !== mesh.faces[i + 3]) quads++;
  return {
    vertices: mesh.vertexCount,
    faces: mesh.faceCount,
    quads,
    ngons: mesh.ngons.length,
    colors: (mesh.colors?.length ?? 0) / 4,
    doubles: mesh.vertices instanceof Float64Array,
    sum: coordinateSum(mesh.vertices),
    area: meshArea(mesh),
  };
}

function summarizeCloud({ pointCount, points, colors, normals, values }) {
  return {
    points: pointCount,
    colors: (colors?.length ?? 0) / 4,
    normals: (normals?.length ?? 0) / 3,
    values: values?.length ?? 0,
    sum: coordinateSum(points),
    lastColor: colors && [...colors.subarray(-4, -1)],
    lastNormal: normals && [...normals.subarray(-3)],
  };
}

function summarizeBrep(brep) {
  return {
    ...Object.fromEntries(["faces", "loops", "trims", "edges", "vertices"].map((part) => [part, brep[part].length])),
    solid: brep.isSolid,
    ...storedMeshes(brep.faces.map((face) => face.renderMesh)),
    at: surfaceSample(brep.surfaces[brep.faces[0]?.surfaceIndex]),
  };
}

function summarizeExtrusion(extrusion) {
  const [from, to] = extrusion.path;
  return {
    path: extrusion.pathRange.map((t) => from.map((start, i) => within([start, to[i]], t))),
    profiles: extrusion.profileCount,
    caps: extrusion.caps.filter(Boolean).length,
    at: surfaceSample(extrusion),
    ...storedMeshes([extrusion.renderMesh]),
  };
}

/** The keys that the corpus has for the geometry's class, apart from its box. */
export function summarizeGeometry(geometry: ON_Geometry, model: ONX_Model) {
  switch (geometry.type) {
    case "ON_Point":
      return { point: geometry.location };
    case "ON_TextDot":
      return { point: geometry.location, text: geometry.text };
    case "ON_PointCloud":
      return summarizeCloud(geometry);
    case "ON_Mesh":
      return summarizeMesh(geometry);
    case "ON_SubD": {
      const { vertexCount, edgeCount, faceCount, vertices } = geometry;
      return { vertices: vertexCount, edges: edgeCount, faces: faceCount, sum: coordinateSum(vertices) };
    }
    case "ON_Brep":
      return summarizeBrep(geometry);
    case "ON_Extrusion":
      return summarizeExtrusion(geometry);
    case "ON_InstanceRef":
      return { definition: geometry.definitionId, xform: [...geometry.xform.elements] };
    case "ON_Hatch": {
      const pattern = model.hatchPatterns.byIndex(geometry.patternIndex)?.name ?? null;
      return { loops: geometry.loops.length, pattern, origin: geometry.plane.origin };
    }
    case "ON_Text":
    case "ON_Leader":
      // openNURBS ends lines as Windows does.
      return { origin: geometry.plane.origin, text: geometry.plainText.replaceAll("\n", "\r\n") };
    case "ON_DimLinear":
    case "ON_DimAngular":
    case "ON_DimRadial":
    case "ON_DimOrdinate":
    case "ON_Centermark":
      return { origin: geometry.plane.origin };
  }
  if ("tangentAt" in geometry) {
    const { domain, isClosed } = geometry;
    return { domain, closed: isClosed, at: [0, 0.37, 1].map((fraction) => geometry.pointAt(within(domain, fraction))) };
  }
  return "normalAt" in geometry ? { at: surfaceSample(geometry) } : {};
}
