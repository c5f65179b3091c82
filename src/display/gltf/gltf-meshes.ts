import { type Accessor, type Document, type GLTF, type Mesh, Primitive, type TypedArray } from "@gltf-transform/core";
import type { ON_3dPoint } from "../../math/vector";
import { memo } from "../../scene/memo";
import type { DisplayOptions } from "../scene/display-options";
import type { Drawing } from "../scene/drawings";
import type { Shape } from "../scene/shape";
import { compactIndices, finiteUvs, linearColors, offsetsFrom } from "../scene/vertex-arrays";
import { gltfMaterials } from "./gltf-materials";

/** Turns vectors from Z up to Y up, in place. */
function turnYUp<T extends Float32Array>(vectors: T): T {
  for (let i = 0; i < vectors.length; i += 3) {
    const y = vectors[i + 1];
    vectors[i + 1] = vectors[i + 2];
    vectors[i + 2] = -y;
  }
  return vectors;
}

/**
 * Makes the function that gives each drawing its mesh, in metres with Y up around the drawing's centre.
 * Drawings that differ only in colour share their vertices.
 */
export function gltfMeshes(
  document: Document,
  metersPerUnit: number,
  options: DisplayOptions,
): (drawing: Drawing, name: string) => Mesh {
  const materialOf = gltfMaterials(document, options);
  // A buffer that stayed empty would be invalid.
  const buffer = memo(() => document.createBuffer());
  const accessor = (type: GLTF.AccessorType, array: TypedArray): Accessor =>
    document.createAccessor("", buffer(undefined)).setType(type).setArray(array);
  const colorsOf = memo((colors: Uint8Array) => accessor("VEC3", linearColors(colors)).setNormalized(true));
  const accessorsOf = memo((shape: Shape, center: ON_3dPoint) => {
    const indices = compactIndices(shape);
    const attributes = new Map([["POSITION", accessor("VEC3", turnYUp(offsetsFrom(center, shape, metersPerUnit)))]]);
    if (shape.normals) attributes.set("NORMAL", accessor("VEC3", turnYUp(shape.normals.slice())));
    for (const [set, uvs] of shape.imageCoordinates?.entries() ?? []) {
      attributes.set(`TEXCOORD_${set}`, accessor("VEC2", uvs.slice()));
    }
    if (!shape.imageCoordinates && shape.hasOwnUvs) {
      // glTF counts from the top of an image.
      attributes.set(
        "TEXCOORD_0",
        accessor(
          "VEC2",
          finiteUvs(shape).map((value, i) => (i & 1 ? 1 - value : value)),
        ),
      );
    }
    return { attributes, indices: indices ? accessor("SCALAR", indices) : null };
  });
  const { TRIANGLES, LINES, POINTS } = Primitive.Mode;
  const modes = { triangles: TRIANGLES, lines: LINES, points: POINTS };
  return memo(({ drawables, center }: Drawing, name: string) => {
    const mesh = document.createMesh(name);
    for (const { shape, finish } of drawables) {
      const { attributes, indices } = accessorsOf(shape, center);
      const primitive = document.createPrimitive().setMode(modes[shape.kind]).setIndices(indices);
      for (const [semantic, values] of attributes) primitive.setAttribute(semantic, values);
      if (finish.usesVertexColors && shape.colors) primitive.setAttribute("COLOR_0", colorsOf(shape.colors));
      mesh.addPrimitive(primitive.setMaterial(materialOf(finish)));
    }
    return mesh;
  });
}
