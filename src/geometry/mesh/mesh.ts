import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, checkObject, unchecked } from "../../checks/fields";
import { checkByteColors, checkList, checkNumbers } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { type ON_2dPoint, type ON_Interval, UNSET_VALUE } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { type ON_MappingTag, unsetMappingTag } from "./mapping-tag";
import type { MeshHints } from "./mesh-hints";
import type { ON_MeshParameters } from "./mesh-parameters";
import { meshFault } from "./mesh-validation";

/** Faces that Rhino shows and selects as one polygon. */
export interface ON_MeshNgon {
  /** The vertices around its outer boundary, in order. */
  vertexIndices: number[];
  /** The faces that fill it. */
  faceIndices: number[];
}

/** What {@link ON_Mesh.fromArrays} takes. Every array is flat, and is copied. */
export interface MeshArrays {
  /** `x y z` for each vertex. A `Float32Array` makes a single-precision mesh, anything else a double-precision one. */
  vertices: ArrayLike<number>;
  /** Three vertex indices for each triangle, anticlockwise seen from outside. */
  triangles?: ArrayLike<number>;
  /** Four vertex indices for each quad. Quads are numbered after the triangles. */
  quads?: ArrayLike<number>;
  /** A unit vector for each vertex. */
  normals?: ArrayLike<number>;
  /** Red, green and blue, or those and opacity, from 0 to 255 for each vertex. */
  colors?: ArrayLike<number>;
  /** `u v` for each vertex. */
  textureCoordinates?: ArrayLike<number>;
}

const UNSET_INTERVAL: ON_Interval = /* @__PURE__ */ Object.freeze([UNSET_VALUE, UNSET_VALUE] as const);

const FIELD_RULES = {
  vertices: checkNumbers,
  faces: checkNumbers,
  normals: checkList,
  colors: checkByteColors,
  textureCoordinates: checkList,
  surfaceParameters: checkList,
  curvatures: checkList,
  parameters: checkObject,
  strayIndices: unchecked,
  hints: unchecked,
  ngonHeader: unchecked,
};

/** A mesh of triangles and quads. Each optional channel is absent or has an entry for every vertex. */
export class ON_Mesh extends ON_Object {
  override readonly type = "ON_Mesh";
  /** `x y z` for each vertex. The array's type is the mesh's precision. */
  vertices: Float32Array | Float64Array;
  /** Four vertex indices for each face. A triangle repeats its third. Real files can name vertices that are missing. */
  faces: Uint32Array;
  /** A unit vector for each vertex. */
  normals?: Float32Array;
  /** Red, green, blue and opacity for each vertex. */
  colors?: Uint8Array;
  /** `u v` for each vertex. */
  textureCoordinates?: Float32Array;
  /** For each vertex, its two parameters on the surface that was meshed. */
  surfaceParameters?: Float64Array;
  /** The two principal curvatures at each vertex. */
  curvatures?: Float64Array;
  /** Groups of faces that form one polygon. */
  ngons: ON_MeshNgon[] = [];
  /** The mapping that made the texture coordinates. */
  mappingTag: ON_MappingTag = unsetMappingTag();
  /** The settings that Rhino made the mesh with. */
  parameters?: ON_MeshParameters;
  /** The domains of the surface that was meshed. */
  surfaceDomains: readonly [ON_Interval, ON_Interval] = [UNSET_INTERVAL, UNSET_INTERVAL];
  /** The width and height of the surface that was meshed, or zeros. */
  surfaceSize: ON_2dPoint = [0, 0];
  /** The part of the unit square that the surface's texture is packed into. */
  packedTextureDomains: readonly [ON_Interval, ON_Interval] = [UNSET_INTERVAL, UNSET_INTERVAL];
  /** Whether the packed texture is turned by a right angle. */
  packedTextureRotated = false;
  /**
   * The indices of missing vertices that the faces had in the file. Writing lets these pass, and no others.
   * @internal
   */
  strayIndices?: Set<number>;
  /** @internal */
  hints?: MeshHints;
  /**
   * The header of the Rhino 4 and 5 user data that the n-gons came in.
   * @internal
   */
  ngonHeader?: { copyCount: number; xform: ON_Xform };

  /** Makes a mesh from triangles, quads or both, and refuses arrays that do not fit together. */
  static fromArrays(arrays: MeshArrays): ON_Mesh {
    const { vertices, triangles = [], quads = [], normals, colors, textureCoordinates } = arrays;
    const mesh = new ON_Mesh({
      vertices: vertices instanceof Float32Array ? vertices.slice() : new Float64Array(vertices),
      faces: joinFaces(triangles, quads),
      normals: normals && new Float32Array(normals),
      colors: colors && (colors.length === vertices.length ? withOpacity(colors) : new Uint8Array(colors)),
      textureCoordinates: textureCoordinates && new Float32Array(textureCoordinates),
    });
    const fault = meshFault(mesh);
    if (fault) throw new OpenNurbsError("invalid-argument", fault);
    return mesh;
  }

  /** Takes the given arrays as they are, without copying them. */
  constructor(fields?: Fields<ON_Mesh>) {
    super();
    assignFields(this, fields, ON_Mesh, FIELD_RULES);
    this.vertices = fields?.vertices ?? new Float32Array(0);
    this.faces = fields?.faces ?? new Uint32Array(0);
  }

  /** The number of vertices. */
  get vertexCount(): number {
    return this.vertices.length / 3;
  }

  /** The number of triangles and quads. */
  get faceCount(): number {
    return this.faces.length / 4;
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Mesh> {
    return {
      family: "other",
      typeCode: 0x20,
      references: {},
      bookkeeping: { mappingTag: true, parameters: true, hints: true, ngonHeader: true },
    };
  }
}

function joinFaces(triangles: ArrayLike<number>, quads: ArrayLike<number>): Uint32Array {
  if (triangles.length % 3 !== 0 || quads.length % 4 !== 0) {
    throw new OpenNurbsError("invalid-argument", "A triangle takes three vertex indices and a quad four.");
  }
  const faces = new Uint32Array((triangles.length / 3) * 4 + quads.length);
  let at = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    faces[at++] = wholeIndex(triangles[i]);
    faces[at++] = wholeIndex(triangles[i + 1]);
    faces[at++] = wholeIndex(triangles[i + 2]);
    faces[at++] = triangles[i + 2];
  }
  for (let i = 0; i < quads.length; i++) faces[at++] = wholeIndex(quads[i]);
  return faces;
}

/** A typed array would quietly turn NaN or a fraction into another index. */
function wholeIndex(index: number): number {
  if (index >>> 0 !== index) throw new OpenNurbsError("invalid-argument", `${index} is not a vertex index.`);
  return index;
}

function withOpacity(rgb: ArrayLike<number>): Uint8Array {
  const colors = new Uint8Array(Math.floor(rgb.length / 3) * 4).fill(255);
  for (let i = 0; i < rgb.length; i++) colors[i + Math.floor(i / 3)] = rgb[i];
  return colors;
}
