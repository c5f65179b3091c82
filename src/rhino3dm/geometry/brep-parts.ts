import {
  brepFromFace,
  curveOfEdge,
  type ON_Brep,
  type ON_BrepLoop,
  type ON_BrepTrim,
  type ON_Geometry,
  ON_Point,
  type ON_Surface,
} from "../../index";
import { choice } from "../core/enumeration";
import { type LeftOut, withFields } from "../core/fields";
import {
  attempt,
  type ClassName,
  Handle,
  type Instance,
  livePlace,
  NULL,
  PLACE,
  type Place,
  refuse,
  wrap,
  wrapPlace,
} from "../core/handle";
import { flag, integer, readOnly } from "../core/values";
import { wrapObject } from "../core/wrap-object";
import { BrepLoopType, type MeshType } from "../enums";
import type { Brep } from "./brep";
import { CurveProxy } from "./curve";
import type { GeometryBase } from "./geometry-base";
import type { Mesh } from "./mesh";
import { flipFace } from "./mesh-channels";
import { Point } from "./small-classes";
import { forgetMeshes, getMesh, setMesh } from "./stored-meshes";
import { type Surface, SurfaceProxy } from "./surface";

type Owner = GeometryBase<ON_Brep>;

/** The place of a part, which has the brep's wrapper so that it outlasts a transform. */
interface PartPlace extends Place<unknown> {
  readonly owner: Owner;
  readonly index: number;
}

const partOf = (part: Handle): PartPlace => part[PLACE] as PartPlace;

function refuseEdit(): never {
  return refuse("A part of a brep cannot be changed by itself. Change the brep, or a duplicate of the part.");
}

function wrapPart<Name extends ClassName>(
  name: Name,
  owner: Owner,
  index: number,
  get: (brep: ON_Brep) => unknown,
): Instance<Name> {
  return wrapPlace(
    name,
    Object.assign(
      livePlace(() => get(owner.inner), refuseEdit),
      { owner, index },
    ),
  );
}

function surfaceOf(owner: Owner, index: number): Surface {
  if (!owner.inner.surfaces[index]) return NULL;
  const set = (surface: ON_Surface | undefined): void => {
    owner.inner.surfaces[index] = surface;
    forgetMeshes(owner.inner);
  };
  return wrapPlace(
    "Surface",
    livePlace(() => owner.inner.surfaces[index], set),
  );
}

/** The faces of a brep. */
export class BrepFaceList extends Handle<Owner> {
  get count(): number {
    return this.inner.inner.faces.length;
  }

  get(index: number): BrepFace {
    if (!this.inner.inner.faces[index]) return NULL;
    return wrapPart("BrepFace", this.inner, index, ({ surfaces, faces }) => surfaces[faces[index].surfaceIndex]);
  }
}

/** The surfaces of a brep, without their trims. */
export class BrepSurfaceList extends Handle<Owner> {
  get count(): number {
    return this.inner.inner.surfaces.length;
  }

  get(index: number): Surface {
    return surfaceOf(this.inner, index);
  }
}

/** The edges of a brep. */
export class BrepEdgeList extends Handle<Owner> {
  get count(): number {
    return this.inner.inner.edges.length;
  }

  get(index: number): BrepEdge {
    let [known, curve] = [this.inner.inner, attempt(() => curveOfEdge(this.inner.inner, index))];
    if (!curve) return NULL;
    return wrapPart("BrepEdge", this.inner, index, (brep) => {
      if (brep !== known) [known, curve] = [brep, curveOfEdge(brep, index)];
      return curve;
    });
  }
}

/** The vertices of a brep. */
export class BrepVertexList extends Handle<Owner> {
  get count(): number {
    return this.inner.inner.vertices.length;
  }

  get(index: number): BrepVertex {
    if (!this.inner.inner.vertices[index]) return NULL;
    const vertex = wrapPart(
      "BrepVertex",
      this.inner,
      index,
      ({ vertices }) => new ON_Point({ location: vertices[index].point }),
    );
    partOf(vertex).edit = (change) => {
      const point = vertex.inner;
      change(point);
      this.inner.inner.vertices[index].point = point.location;
    };
    return vertex;
  }
}

/** An edge, as a curve. */
export class BrepEdge extends CurveProxy {
  override get isDeformable(): boolean {
    return false;
  }

  override get proxyCurveIsReversed(): boolean {
    const { owner, index } = partOf(this);
    return owner.inner.edges[index].curveReversed;
  }

  override setUserString(): boolean {
    return refuseEdit();
  }
}

/** A vertex, as a point. */
export class BrepVertex extends Point {
  get vertexIndex(): number {
    return partOf(this).index;
  }

  get edgeCount(): number {
    return this.edgeIndices.length;
  }

  get edgeIndices(): number[] {
    return [...partOf(this).owner.inner.vertices[this.vertexIndex].edgeIndices];
  }

  override setUserString(): boolean {
    return refuseEdit();
  }
}

const faceOf = (face: BrepFace) => partOf(face).owner.inner.faces[partOf(face).index];

/** A face, as a surface. */
export class BrepFace extends SurfaceProxy {
  declare createExtrusion: LeftOut;

  /** @internal */
  override whole(): ON_Geometry {
    const { owner, index } = partOf(this);
    return brepFromFace(owner.inner, index, { keepMeshes: true });
  }

  get orientationIsReversed(): boolean {
    return faceOf(this).reversed;
  }

  /** Its meshes turn with it. */
  set orientationIsReversed(isReversed: boolean) {
    const face = faceOf(this);
    if (face.reversed === !!isReversed) return;
    flipFace(face);
    forgetMeshes(partOf(this).owner.inner);
  }

  get loops(): BrepLoopList {
    return wrap("BrepLoopList", [partOf(this).owner.inner, faceOf(this).loopIndices]);
  }

  outerLoop(): BrepLoop {
    const loop = this.loops.get(0);
    return loop?.loopType === BrepLoopType.Outer ? loop : NULL;
  }

  underlyingSurface(): Surface {
    return surfaceOf(partOf(this).owner, faceOf(this).surfaceIndex);
  }

  duplicateSurface(): Surface {
    return wrapObject({ value: this.inner.clone() });
  }

  duplicateFace(keepMeshes: boolean): Brep {
    const { owner, index } = partOf(this);
    return wrap(
      "Brep",
      attempt(() => brepFromFace(owner.inner, index, { keepMeshes: !!keepMeshes })),
    );
  }

  getMesh(type: MeshType): Mesh {
    const { owner, index } = partOf(this);
    return getMesh(() => faceOf(this), type, owner.inner, index);
  }

  setMesh(mesh: Mesh, type: MeshType): boolean;
  setMesh(type: MeshType, mesh: Mesh): boolean;
  setMesh(first: Mesh | MeshType, second: Mesh | MeshType): boolean {
    return setMesh(faceOf(this), first, second);
  }
}

type Indices = readonly [brep: ON_Brep, indices: number[]];

/** The loops of a face. */
export class BrepLoopList extends Handle<Indices> {
  get count(): number {
    return this.inner[1].length;
  }

  get(index: number): BrepLoop {
    const [brep, indices] = this.inner;
    const loop = brep.loops[indices[index]];
    return wrap("BrepLoop", loop && { ...loop, brep });
  }
}

const loopType = choice<"BrepLoopType", ON_BrepLoop["kind"]>(
  BrepLoopType,
  "unknown outer inner slit curve-on-surface point-on-surface",
);

/** A boundary of a face. */
export class BrepLoop extends withFields(Handle<ON_BrepLoop & { brep: ON_Brep }>, {
  loopType: [readOnly(loopType), "kind"],
}) {
  get trimCount(): number {
    return this.inner.trimIndices.length;
  }

  get trims(): BrepTrimList {
    return wrap("BrepTrimList", [this.inner.brep, this.inner.trimIndices]);
  }
}

/** The trims of a loop. */
export class BrepTrimList extends Handle<Indices> {
  get count(): number {
    return this.inner[1].length;
  }

  get(index: number): BrepTrim {
    return wrap("BrepTrim", this.inner[0].trims[this.inner[1][index]]);
  }
}

/** A loop's use of an edge. */
export class BrepTrim extends withFields(Handle<ON_BrepTrim>, {
  edgeIndex: readOnly(integer),
  isReversed: [readOnly(flag), "edgeReversed"],
}) {
  get startVertexIndex(): number {
    return this.inner.vertexIndices[0];
  }

  get endVertexIndex(): number {
    return this.inner.vertexIndices[1];
  }
}
