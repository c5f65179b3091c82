import {
  brepFromBox,
  brepFromExtrusion,
  brepFromMesh,
  brepFromPlanarCurves,
  brepFromQuadSphere,
  brepFromRevSurface,
  brepFromSurface,
  isSurface,
  ON_Brep,
} from "../../index";
import type { LeftOut } from "../core/fields";
import { attempt, unwrap, wrap } from "../core/handle";
import { toPlane } from "../core/values";
import type { BoundingBox, Box } from "../shapes/bounding-box";
import type { Plane } from "../shapes/plane";
import type { Cylinder, Sphere } from "../shapes/solids";
import type { BrepEdgeList, BrepFaceList, BrepSurfaceList, BrepVertexList } from "./brep-parts";
import type { Curve } from "./curve";
import { GeometryBase } from "./geometry-base";
import type { Mesh } from "./mesh";
import { completeMesh, flipFace } from "./mesh-channels";
import { forgetMeshes } from "./stored-meshes";
import type { RevSurface, Surface } from "./surface";

/** The brep of some input, or `null` if that makes none. */
function brepOf<T>(input: T, make: (input: T) => ON_Brep | undefined): Brep {
  return wrap(
    "Brep",
    attempt(() => make(input)),
  );
}

/** Trimmed surfaces that are joined along edges. */
export class Brep extends GeometryBase<ON_Brep> {
  declare static createFromCone: LeftOut;

  constructor() {
    super(new ON_Brep());
  }

  static tryConvertBrep(geometry: GeometryBase): Brep {
    return brepOf(unwrap("GeometryBase", geometry) && geometry.whole().clone(), (shape) => {
      if (shape.type === "ON_Extrusion") return brepFromExtrusion(shape);
      return shape.type === "ON_Brep" ? shape : isSurface(shape) ? brepFromSurface(shape) : undefined;
    });
  }

  static createFromMesh(mesh: Mesh, trimmedTriangles?: boolean): Brep {
    return brepOf(completeMesh(unwrap("Mesh", mesh)), (shape) =>
      brepFromMesh(shape, { trimmedTriangles: !!trimmedTriangles }),
    );
  }

  static createFromBoundingBox(box: BoundingBox): Brep {
    return brepOf(unwrap("BoundingBox", box), brepFromBox);
  }

  static createFromBox(box: Box): Brep {
    return brepOf(unwrap("Box", box), (shape) => brepFromBox(shape.box, shape.plane));
  }

  /** The name under which rhino3dm declares `createFromBox`. */
  static CreateFromBox(box: Box): Brep {
    return Brep.createFromBox(box);
  }

  static createFromCylinder(cylinder: Cylinder, capBottom: boolean, capTop: boolean): Brep {
    return wrap("Cylinder", unwrap("Cylinder", cylinder)).toBrep(capBottom, capTop);
  }

  static createFromSphere(sphere: Sphere): Brep {
    return wrap("Sphere", unwrap("Sphere", sphere)).toBrep();
  }

  static createQuadSphere(sphere: Sphere): Brep {
    return brepOf(unwrap("Sphere", sphere), brepFromQuadSphere);
  }

  static createFromRevSurface(surface: RevSurface, capStart: boolean, capEnd: boolean): Brep {
    return brepOf(unwrap("RevSurface", surface).clone(), (shape) =>
      brepFromRevSurface(shape, { capped: [!!capStart, !!capEnd] }),
    );
  }

  static createFromSurface(surface: Surface): Brep {
    return brepOf(unwrap("Surface", surface).clone(), (shape) =>
      shape.type === "ON_Extrusion" ? brepFromExtrusion(shape) : brepFromSurface(shape),
    );
  }

  static createTrimmedPlane(plane: Plane, curve: Curve): Brep {
    const options = { plane: toPlane(plane) };
    return brepOf(unwrap("Curve", curve).clone(), (shape) => brepFromPlanarCurves([shape], options));
  }

  get isSolid(): boolean {
    return this.inner.isSolid;
  }

  get isManifold(): boolean {
    return this.inner.faces.length > 0 && this.inner.edges.every(({ trimIndices }) => trimIndices.length <= 2);
  }

  /** True if it is one face that is the whole of its surface. */
  get isSurface(): boolean {
    const { faces, loops, trims } = this.inner;
    const [loop, hole] = faces[0]?.loopIndices ?? [];
    const isRim = (index: number): boolean => /^(west|south|east|north)$/.test(trims[index].iso);
    return faces.length === 1 && hole === undefined && !!loops[loop]?.trimIndices.every(isRim);
  }

  faces(): BrepFaceList {
    return wrap("BrepFaceList", this);
  }

  surfaces(): BrepSurfaceList {
    return wrap("BrepSurfaceList", this);
  }

  edges(): BrepEdgeList {
    return wrap("BrepEdgeList", this);
  }

  vertices(): BrepVertexList {
    return wrap("BrepVertexList", this);
  }

  flip(): void {
    for (const face of this.inner.faces) flipFace(face);
    forgetMeshes(this.inner);
  }
}
