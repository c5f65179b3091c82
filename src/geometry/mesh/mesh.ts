import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, checkObject, unchecked } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { type Check, checkByteList, checkList, checkNumbers } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { type ON_2dPoint, type ON_Interval, UNSET_VALUE } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { isA } from "../../realms";
import { type ON_MappingTag, unsetMappingTag } from "./mapping-tag";
import { colorsOf, facesOf, normalsOf } from "./mesh-arrays";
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
  /**
   * Three vertex indices for each triangle, anticlockwise seen from outside.
   * With no faces given, each three vertices are one.
   */
  triangles?: ArrayLike<number>;
  /** Four vertex indices for each quad. Quads are numbered after the triangles. */
  quads?: ArrayLike<number>;
  /** A vector for each vertex, which is scaled to length 1. If one has no length, the mesh gets no normals. */
  normals?: ArrayLike<number>;
  /** Red, green and blue, or those and opacity, for each vertex: from 0 to 255, or floats from 0 to 1. */
  colors?: ArrayLike<number>;
  /** `u v` for each vertex. */
  textureCoordinates?: ArrayLike<number>;
}

const UNSET_INTERVAL: ON_Interval = /* @__PURE__ */ Object.freeze([UNSET_VALUE, UNSET_VALUE] as const);

const FIELD_RULES = {
  vertices: checkNumbers,
  faces: checkNumbers,
  normals: checkList,
  colors: checkByteList,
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

  /**
   * Makes a mesh from triangles, quads or both, and refuses arrays that do not fit together. Faces whose corners
   * coincide are left out, since Rhino takes a mesh with one for invalid.
   */
  static fromArrays(arrays: MeshArrays): ON_Mesh {
    const listOfSize =
      (size: number): Check =>
      (value, what) =>
        value === null || checkList(value, what, size);
    const [any, three] = [listOfSize(1), listOfSize(3)];
    const rules = {
      vertices: (value: unknown, what: string) => checkList(value, what, 3),
      triangles: three,
      quads: listOfSize(4),
      normals: any,
      colors: any,
      textureCoordinates: any,
    };
    checkOptions(arrays, rules, ["vertices"], "arrays");
    const { quads, normals, colors, textureCoordinates } = arrays;
    const vertices = isA(arrays.vertices, Float32Array) ? arrays.vertices.slice() : new Float64Array(arrays.vertices);
    const triangles =
      arrays.triangles ?? (quads || vertices.length % 9 ? [] : new Uint32Array(vertices.length / 3).map((_, i) => i));
    const mesh = new ON_Mesh({
      vertices,
      faces: facesOf(vertices, triangles, quads ?? []),
      normals: normals ? normalsOf(normals) : undefined,
      colors: colors ? colorsOf(colors, colors.length !== vertices.length) : undefined,
      textureCoordinates: textureCoordinates ? new Float32Array(textureCoordinates) : undefined,
    });
    // The faces were checked as they were joined.
    const fault = meshFault({ ...mesh, faces: [] });
    if (fault) throw new OpenNurbsError("invalid-argument", fault);
    return mesh;
  }

  /** Takes the given arrays as they are, without copying them. */
  constructor(fields?: Fields<ON_Mesh>) {
    super();
    assignFields(this, fields, ON_Mesh, FIELD_RULES);
    this.vertices ??= new Float32Array(0);
    this.faces ??= new Uint32Array(0);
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
      mayHoldNaN: { normals: true, textureCoordinates: true, surfaceParameters: true, curvatures: true, hints: true },
    };
  }
}
