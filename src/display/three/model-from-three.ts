import { type BufferGeometry, type InstancedMesh, type LOD, type Material, Mesh, type Object3D } from "three";
import { checkOptions } from "../../checks/options";
import { refuse } from "../../checks/values";
import { LENGTH_UNITS, metersPerUnit } from "../../math/units";
import type { ON_Xform } from "../../math/xform";
import { MeshImport } from "../../mesh-formats/mesh-import";
import { addShown, type Part, type Shown, xformOfColumns } from "../../mesh-formats/placements";
import { checkedIndices, type DRAW_MODES, drawnGeometry } from "../../mesh-formats/primitive";
import { type MeshImportOptions, type MeshImportResult, meshImportRules } from "../../mesh-formats/reading";
import type { ON_Layer } from "../../model/tables/layer";
import { quoted } from "../../point-clouds/result";
import { drawnArrays, drawnRange } from "./buffer-geometry";
import { materialsFromThree } from "./materials-from-three";

type Mode = (typeof DRAW_MODES)[number];

/** By their flags, which also hold across two copies of three.js. Subclasses come first. */
const MODES: Readonly<Record<string, Mode>> = {
  isMesh: "triangles",
  isLineSegments: "lines",
  isLineLoop: "line-loop",
  isLine: "line-strip",
  isPoints: "points",
};
/** These place their vertices in a shader. */
const UNREADABLE = ["isBatchedMesh", "isLineSegments2", "isSprite", "isLight", "isCamera"];

function placesOf(object: Object3D): ON_Xform[] {
  const xformOf = (matrix: ArrayLike<number>): ON_Xform =>
    xformOfColumns(matrix) ?? refuse(matrix, `The matrix of ${quoted(object.name)}`, "finite and affine");
  const world = xformOf(object.matrixWorld.elements);
  if (!("isInstancedMesh" in object)) return [world];
  const { count, instanceMatrix } = object as InstancedMesh;
  return Array.from({ length: count }, (_, i) =>
    world.multiply(xformOf(instanceMatrix.array.slice(16 * i, 16 * i + 16))),
  );
}

/**
 * A model of a geometry, or of the visible meshes, lines and points in and below an object. A geometry that is shown
 * more than once with the same materials becomes a block, and a named group a layer. The source is taken to be in metres
 * with Y up, unless the options say otherwise or it came from {@link modelToThree}.
 */
export function modelFromThree(source: Object3D | BufferGeometry, options: MeshImportOptions = {}): MeshImportResult {
  const isBare = "isBufferGeometry" in Object(source);
  if (!isBare && !("isObject3D" in Object(source))) refuse(source, "source", "an Object3D or a BufferGeometry");
  checkOptions(options, meshImportRules());
  const root = isBare ? new Mesh(source as BufferGeometry) : (source as Object3D);
  const target = new MeshImport(options);
  const isOurs = "metersPerUnit" in root.userData;
  const ownUnit = isOurs && LENGTH_UNITS.names.find((unit) => metersPerUnit(unit) === root.userData.metersPerUnit);
  target.setUnit(ownUnit || "meters");
  if (!options.unit && !ownUnit && root.userData.metersPerUnit > 0) {
    Object.assign(target.model.settings.modelUnits, { unit: "custom", metersPerUnit: root.userData.metersPerUnit });
  }
  const materialOf = materialsFromThree(target);

  const partsOf = ({ geometry, material, name }: Mesh, mode: Mode): Part[] => {
    const arrays = drawnArrays(geometry);
    const indices = checkedIndices(arrays, geometry.getIndex()?.array, `The geometry of ${quoted(name)}`);
    if (Object.keys(geometry.morphAttributes).length > 0) target.leaveOut("morph targets");
    const draws: [Int32Array, Material | undefined][] = Array.isArray(material)
      ? geometry.groups.map((group) => [drawnRange(indices, geometry, group), material[group.materialIndex ?? 0]])
      : [[drawnRange(indices, geometry), material]];
    return draws.flatMap(([range, own]) => {
      if (!own?.visible) return [];
      const shown = isBare || own.vertexColors ? arrays : { ...arrays, colors: undefined };
      const used = isBare ? undefined : materialOf(own);
      return drawnGeometry(target, shown, range, mode).map((part) => ({ geometry: part, material: used }));
    });
  };

  const all = new Map<string, Shown>();
  const visit = (object: Object3D, layer: () => ON_Layer | undefined): void => {
    const { name } = object;
    const mode = Object.entries(MODES).find(([flag]) => flag in object)?.[1];
    if (UNREADABLE.some((flag) => flag in object)) target.leaveOut(`objects of the type ${object.type}`);
    else if (mode) {
      const { geometry, material } = object as Mesh;
      if ("isSkinnedMesh" in object) target.leaveOut("the poses of skinned meshes");
      if ("isInstancedBufferGeometry" in geometry) target.leaveOut("the copies that a shader makes of a geometry");
      if ((object as InstancedMesh).instanceColor) target.leaveOut("the colours of instances");
      const key = [mode, geometry.uuid, ...[material].flat().map((each) => each?.uuid)].join();
      const shown = all.get(key) ?? { name: geometry.name, parts: () => partsOf(object as Mesh, mode), places: [] };
      all.set(key, shown);
      for (const xform of placesOf(object)) shown.places.push({ name, layer: layer(), xform });
    }
    const inner = name && object !== root ? () => target.layer(name, layer()) : layer;
    // Which level of detail is visible depends on where the camera last was.
    const levels = "isLOD" in object ? (object as LOD).levels.map((level) => level.object) : [];
    for (const child of object.children) {
      if (levels.includes(child) ? child === levels[0] : child.visible) visit(child, inner);
    }
  };
  root.updateWorldMatrix(true, true);
  if (root.visible) visit(root, () => undefined);
  addShown(target, [...all.values()], 1, options.up ?? (isOurs ? "z" : "y"));
  return target.finish();
}
