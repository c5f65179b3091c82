import {
  applyTextureMapping,
  compactMesh,
  meshTopology,
  type ObjectJson,
  ON_Mesh,
  objectToJson,
  subdControlNetMesh,
} from "../../index";
import type { TextureMapping } from "../components/texture-mapping";
import type { LeftOut } from "../core/fields";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { type Transform, toXform } from "../shapes/transform";
import { GeometryBase, replace, tryReplace } from "./geometry-base";
import { appendMesh, completeMesh, hasChannel } from "./mesh-channels";
import type { MeshFaceList, MeshTopologyEdgeList } from "./mesh-faces";
import type { MeshNormalList, MeshTextureCoordinateList, MeshVertexColorList, MeshVertexList } from "./mesh-vertices";
import type { SubD } from "./subd";
import { meshFromThreeJson, type ThreeBuffers, type ThreeJson, toThreeBuffers, toThreeJson } from "./three-json";

/** A mesh of triangles and quads. */
export class Mesh extends GeometryBase<ON_Mesh> {
  declare setCachedTextureCoordinates: LeftOut;
  declare getCachedTextureCoordinates: LeftOut;
  declare createPartitions: LeftOut;

  constructor() {
    super(new ON_Mesh());
  }

  static createFromSubDControlNet(subd?: SubD, withTextureCoordinates?: boolean): Mesh {
    const net = subd ? unwrap("SubD", subd) : undefined;
    const splitAt = withTextureCoordinates ? "faces" : "creases";
    return wrap("Mesh", net?.faceCount ? attempt(() => subdControlNetMesh(net, { splitAt })) : undefined);
  }

  static createFromThreejsJSON(json: object): Mesh {
    return wrap("Mesh", meshFromThreeJson(json));
  }

  static toThreejsJSONMerged(meshes: Mesh[], rotateToYUp: boolean): ThreeJson {
    const merged = new Mesh();
    for (const mesh of meshes) merged.append(mesh);
    return merged.toThreejsJSON(rotateToYUp);
  }

  /** @internal */
  override whole(): ON_Mesh {
    return completeMesh(this.inner);
  }

  override encode(): ObjectJson {
    return objectToJson(this.whole());
  }

  get isClosed(): boolean {
    return attempt(() => meshTopology(this.whole()).isClosed) ?? false;
  }

  /** Nothing is cached. */
  get hasCachedTextureCoordinates(): boolean {
    return false;
  }

  get hasPrincipalCurvatures(): boolean {
    return hasChannel(this.inner, "curvatures");
  }

  /** There are no partitions. */
  get partitionCount(): number {
    return 0;
  }

  /** Whether it is manifold, whether it is oriented, and whether it has a boundary. */
  isManifold(byPosition?: boolean): [boolean, boolean, boolean] {
    const topology = this.inner.faceCount
      ? attempt(() => meshTopology(this.whole(), { byIndex: !byPosition }))
      : undefined;
    if (!topology?.isManifold) return [false, false, !!topology && !topology.isClosed];
    return [true, topology.isOriented, topology.nakedEdges.length > 0];
  }

  vertices(): MeshVertexList {
    return wrap("MeshVertexList", this);
  }

  faces(): MeshFaceList {
    return wrap("MeshFaceList", this);
  }

  normals(): MeshNormalList {
    return wrap("MeshNormalList", this);
  }

  vertexColors(): MeshVertexColorList {
    return wrap("MeshVertexColorList", this);
  }

  textureCoordinates(): MeshTextureCoordinateList {
    return wrap("MeshTextureCoordinateList", this);
  }

  topologyEdges(): MeshTopologyEdgeList {
    return wrap("MeshTopologyEdgeList", {
      vertices: this.inner.vertices.slice(),
      edges: meshTopology(this.whole()).edges,
    });
  }

  clearTextureData(): void {
    Object.assign(this.inner, { textureCoordinates: undefined, mappingTag: new ON_Mesh().mappingTag });
  }

  clearSurfaceData(): void {
    const { surfaceDomains, surfaceSize } = new ON_Mesh();
    Object.assign(this.inner, { surfaceParameters: undefined, curvatures: undefined, surfaceDomains, surfaceSize });
  }

  destroyTopology(): void {}

  destroyTree(): void {}

  destroyPartition(): void {}

  /** The transform says how the mesh has moved since the mapping was placed on it. */
  setTextureCoordinates(mapping: TextureMapping, transform?: Transform | null, _lazy?: boolean): void {
    const placed = unwrap("TextureMapping", mapping).clone();
    const back = transform && toXform(transform).inverse();
    if (back) placed.primitiveXform = placed.primitiveXform.multiply(back);
    replace(this, applyTextureMapping(this.whole(), placed));
  }

  compact(): boolean {
    return tryReplace(this, () => compactMesh(this.whole()));
  }

  append(other: Mesh): void {
    appendMesh(this.inner, unwrap("Mesh", other));
  }

  toThreejsJSON(rotateToYUp = false): ThreeJson {
    return toThreeJson(this.inner, rotateToYUp);
  }

  toThreejsJSONRotate(rotateToYUp: boolean): ThreeJson {
    return toThreeJson(this.inner, rotateToYUp);
  }

  toThreejsBuffers(rotateToYUp: boolean): ThreeBuffers {
    return toThreeBuffers(this.inner, rotateToYUp);
  }
}

/** Left out, with the members of `Mesh` that make one. */
export class CachedTextureCoordinates extends Handle {}
