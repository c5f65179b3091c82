import { type Accessor, type Document, MathUtils, type Mesh, type Node, type Primitive } from "@gltf-transform/core";
import type { InstancedMesh } from "@gltf-transform/extensions";
import { checkOptions } from "../../checks/options";
import { checkMethods } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { unitScale } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import { MeshImport } from "../../mesh-formats/mesh-import";
import { addShown, type Shown, xformOfColumns } from "../../mesh-formats/placements";
import { checkedIndices, DRAW_MODES, type DrawnArrays, drawnGeometry } from "../../mesh-formats/primitive";
import { type MeshImportOptions, type MeshImportResult, meshImportRules } from "../../mesh-formats/reading";
import type { ON_Layer } from "../../model/tables/layer";
import { quoted } from "../../point-clouds/result";
import { memo } from "../../scene/memo";
import { vertexColorsOf } from "../scene/from-linear";
import { coordinateSetOf, materialsFromGltf } from "./materials-from-gltf";

/** Nodes that lie deeper share the layer at this depth. */
const MAX_LAYER_DEPTH = 16;

function fail(what: string, fault: string): never {
  throw new OpenNurbsError("invalid-data", `${what} ${fault}.`);
}

/** In double precision, so that a small mesh far from the origin keeps its shape when it is placed. */
function valuesOf(accessor: Accessor | null, what: string, ...widths: number[]): Float64Array | undefined {
  if (!accessor) return undefined;
  if (!widths.includes(accessor.getElementSize())) fail(what, `has an attribute of the wrong type`);
  const values = new Float64Array(accessor.getArray() ?? []);
  const type = accessor.getComponentType();
  return accessor.getNormalized() ? values.map((value) => MathUtils.decodeNormalizedInt(value, type)) : values;
}

/** Makes the function that reads a primitive's vertices. Those of one mesh often share them, and differ in indices. */
function vertexReader(what: string): (primitive: Primitive) => DrawnArrays | undefined {
  const vectorsOf = memo((accessor: Accessor | null) => valuesOf(accessor, what, 3));
  const colorsOf = memo((accessor: Accessor | null) => {
    const linear = valuesOf(accessor, what, 3, 4);
    return linear && vertexColorsOf(linear, accessor?.getElementSize() ?? 3);
  });
  const uvsOf = memo((accessor: Accessor | null) =>
    valuesOf(accessor, what, 2)?.map((value, i) => (i & 1 ? 1 - value : value)),
  );
  return (primitive) => {
    const positions = vectorsOf(primitive.getAttribute("POSITION"));
    return (
      positions && {
        positions,
        normals: vectorsOf(primitive.getAttribute("NORMAL")),
        colors: colorsOf(primitive.getAttribute("COLOR_0")),
        uvs: uvsOf(primitive.getAttribute(`TEXCOORD_${coordinateSetOf(primitive.getMaterial())}`)),
      }
    );
  };
}

function geometryOf(
  target: MeshImport,
  primitive: Primitive,
  arrays: DrawnArrays | undefined,
  what: string,
): ON_Geometry[] {
  if (!arrays) return [];
  if (primitive.listTargets().length > 0) target.leaveOut("morph targets");
  const indices = checkedIndices(arrays, primitive.getIndices()?.getArray() ?? undefined, what);
  return drawnGeometry(target, arrays, indices, DRAW_MODES[primitive.getMode()] ?? fail(what, "has an unknown mode"));
}

function xformOf(node: Node, matrix: ArrayLike<number>): ON_Xform {
  return xformOfColumns(matrix) ?? fail(`The glTF node ${quoted(node.getName())}`, "has a matrix that is not affine");
}

/** Where a node's mesh is drawn, seen from the node. */
function copiesOf(node: Node): ON_Xform[] {
  const batch = node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
  if (!batch) return [ON_Xform.identity];
  return Array.from({ length: batch.listAttributes()[0]?.getCount() ?? 0 }, (_, i) => {
    const part = <T extends number[]>(name: string, usual: T): T =>
      batch.getAttribute(name)?.getElement(i, usual) ?? usual;
    const matrix = new Array(16) as Parameters<typeof MathUtils.compose>[3];
    MathUtils.compose(part("TRANSLATION", [0, 0, 0]), part("ROTATION", [0, 0, 0, 1]), part("SCALE", [1, 1, 1]), matrix);
    return xformOf(node, matrix);
  });
}

export function addDocument(
  target: MeshImport,
  document: Document,
  matrices?: ReadonlyMap<Node, number[] | undefined>,
): MeshImportResult {
  const root = document.getRoot();
  const { unit = "meters", up = "y" } = target.options;
  target.setUnit(unit);
  const materialOf = materialsFromGltf(target);
  const all: Shown[] = [];
  const meshNumbers = new Map(root.listMeshes().map((mesh, i) => [mesh, i]));
  const shownOf = memo((mesh: Mesh): Shown => {
    const what = `The glTF mesh ${meshNumbers.get(mesh)}, ${quoted(mesh.getName())},`;
    const parts: Shown["parts"] = () => {
      const arraysOf = vertexReader(what);
      return mesh.listPrimitives().flatMap((primitive) => {
        const own = primitive.getMaterial();
        const material = own ? materialOf(own) : undefined;
        return geometryOf(target, primitive, arraysOf(primitive), what).map((geometry) => ({ geometry, material }));
      });
    };
    return all[all.push({ name: mesh.getName(), parts, places: [] }) - 1];
  });
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  const tops = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  // Layers are made on demand, so that cameras and bones leave no empty ones.
  const noLayer = (): ON_Layer | undefined => undefined;
  const pending = tops.map((node) => ({ node, outer: ON_Xform.identity, layer: noLayer, depth: 0 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, outer, layer, depth } = next;
    const [name, mesh] = [node.getName(), node.getMesh()];
    const world = outer.multiply(xformOf(node, matrices?.get(node) ?? node.getMatrix()));
    for (const copy of mesh ? copiesOf(node) : []) {
      // The format has a skinned mesh ignore its node's place.
      const xform = node.getSkin() ? copy : world.multiply(copy);
      shownOf(mesh as Mesh).places.push({ name, layer: layer(), xform });
    }
    const inner = name && depth < MAX_LAYER_DEPTH && { layer: () => target.layer(name, layer()), depth: depth + 1 };
    for (const child of node.listChildren().reverse())
      pending.push({ layer, depth, ...inner, node: child, outer: world });
  }
  if (root.listNodes().length === 0) {
    for (const mesh of root.listMeshes()) shownOf(mesh).places.push({ xform: ON_Xform.identity });
  }
  const others = {
    "scenes other than the default one": root.listScenes().slice(1),
    animations: root.listAnimations(),
    "skins, so their meshes are in the pose that they were bound in": root.listSkins(),
    cameras: root.listCameras(),
  };
  for (const [what, list] of Object.entries(others)) if (list.length > 0) target.leaveOut(what);
  addShown(target, all, unitScale("meters", unit), up);
  return target.finish();
}

/**
 * A model of a glTF-Transform document's default scene, with Z up, and in metres unless `unit` says otherwise. A mesh
 * that is shown more than once becomes a block, and a named node with children a layer.
 */
export function modelFromGltf(document: Document, options: MeshImportOptions = {}): MeshImportResult {
  checkMethods(document, "document", "getRoot", "createNode");
  checkOptions(options, meshImportRules());
  return addDocument(new MeshImport(options), document);
}
