import { expect, it } from "vitest";
import {
  closestPoint,
  measureGeometry,
  meshArea,
  meshGeometry,
  meshSubD,
  read3dm,
  tightBoundingBox,
} from "../../src/index";
import { corpus } from "../support/corpus";
import { expectRelative, meshVolume } from "./support";

const MESHED = ["ON_Brep", "ON_Extrusion", "ON_Hatch", "ON_NurbsSurface", "ON_RevSurface", "ON_SumSurface", "ON_SubD"];
/** Fine meshes are slow, so without FULL_CORPUS=1 this takes one small shape of each class from every sixteenth file. */
const isFull = process.env.FULL_CORPUS === "1";
const isSmall = (geometry) => (geometry.faces?.length ?? geometry.faceCount ?? 0) <= 12;

function shapesOf(file) {
  const shapes = [...read3dm(file.bytes()).objects]
    .map(({ geometry }) => geometry)
    .filter(({ type }) => MESHED.includes(type));
  return isFull ? shapes : [...new Map(shapes.filter(isSmall).map((shape) => [shape.type, shape])).values()];
}

const files = corpus.filter(({ name }, i) => isFull || i % 16 === 0 || /(shapes|built|seeded)-v8/.test(name));
const samples = files
  .map((file) => ({ name: file.name, shapes: shapesOf(file) }))
  .filter(({ shapes }) => shapes.length > 0);

it.each(samples)("$name measures within 0.1% of fine meshes", { timeout: isFull ? 0 : 60_000 }, ({ shapes }) => {
  for (const shape of shapes) {
    const { min, max } = tightBoundingBox(shape);
    const size = Math.hypot(...max.map((x, k) => x - min[k]));
    const options = { remesh: true, chordTolerance: 2e-5 * size, angleTolerance: 0.04 };
    const meshes = shape.type === "ON_SubD" ? [meshSubD(shape, { level: 5 })] : meshGeometry(shape, options).meshes;
    const { area, volume } = measureGeometry(shape);
    expectRelative(
      area,
      meshes.reduce((sum, mesh) => sum + meshArea(mesh), 0),
      1e-3,
    );
    if (shape.isSolid) expectRelative(volume, Math.abs(meshVolume(meshes)), 1e-3);
    if (shape.type === "ON_Hatch" || shape.type === "ON_SubD") continue;
    const target = min.map((x, k) => x + [0.3, 0.8, 1.1][k] * (max[k] - x));
    const onMeshes = meshes.filter(({ faceCount }) => faceCount > 0).map((mesh) => closestPoint(mesh, target).distance);
    expect(Math.abs(closestPoint(shape, target).distance - Math.min(...onMeshes))).toBeLessThan(2e-4 * size);
  }
});
