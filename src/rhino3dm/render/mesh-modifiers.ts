import {
  type ShutLiningCurve as Cut,
  getMeshModifiers,
  type ON_3dmObjectAttributes,
  type ON_CurvePiping,
  type ON_Displacement,
  type ON_EdgeSoftening,
  type ON_MeshModifiers,
  type ON_ShutLining,
  type ON_Thickening,
  setMeshModifiers,
} from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { type ClassName, edit, Handle, type Instance, NULL, wrap, wrapPlace } from "../core/handle";
import { flag, id, integer, number, toId } from "../core/values";
import { CurvePipingCapTypes, DisplacementSweepResolutionFormulas } from "../enums";
import { xmlPlace } from "./decals";

const on = [flag, "enabled"] as const;

/** Relief from a texture. */
export class Displacement extends withFields(Handle<ON_Displacement>, {
  on,
  texture: [id, "textureId"],
  blackPoint: number,
  whitePoint: number,
  postWeldAngle: [number, "postWeldAngleDegrees"],
  fairingOn: [flag, "fairingEnabled"],
  fairing: integer,
  finalMaxFaces: integer,
  finalMaxFacesOn: [flag, "finalMaxFacesEnabled"],
  initialQuality: integer,
  mappingChannel: [integer, "mappingChannelId"],
  meshMemoryLimit: integer,
  refineSteps: integer,
  refineSensitivity: number,
  sweepResolutionFormula: choice<"DisplacementSweepResolutionFormulas", ON_Displacement["sweepResolutionFormula"]>(
    DisplacementSweepResolutionFormulas,
    "default absolute-tolerance",
  ),
}) {}

/** Rounded edges. */
export class EdgeSoftening extends withFields(Handle<ON_EdgeSoftening>, {
  on,
  softening: number,
  chamfer: flag,
  faceted: flag,
  edgeAngleThreshold: [number, "edgeAngleThresholdDegrees"],
  forceSoftening: flag,
}) {}

/** A thickness for a surface. */
export class Thickening extends withFields(Handle<ON_Thickening>, {
  on,
  distance: number,
  solid: flag,
  offsetOnly: flag,
  bothSides: flag,
}) {}

/** A pipe around a curve. */
export class CurvePiping extends withFields(Handle<ON_CurvePiping>, {
  on,
  radius: number,
  segments: integer,
  faceted: flag,
  accuracy: integer,
  capType: choice<"CurvePipingCapTypes", ON_CurvePiping["capType"]>(CurvePipingCapTypes, "none flat box dome"),
}) {}

/** Grooves along curves. */
export class ShutLining extends withFields(Handle<ON_ShutLining>, {
  on,
  faceted: flag,
  autoUpdate: flag,
  forceUpdate: flag,
}) {
  get curves(): File3dmShutLiningCurveTable {
    return wrap("File3dmShutLiningCurveTable", this);
  }

  deleteAllCurves(): void {
    edit(this, (lining) => (lining.curves = []));
  }
}

/** One groove. */
export class ShutLiningCurve extends withFields(Handle<Cut>, {
  id: [id, "curveId"],
  radius: number,
  profile: integer,
  enabled: flag,
  pull: flag,
  isBump: flag,
}) {}

/** The grooves of an object. */
export class File3dmShutLiningCurveTable extends Handle<Handle<ON_ShutLining>> {
  get count(): number {
    return this.inner.inner.curves.length;
  }

  get(index: number): ShutLiningCurve {
    const owner = this.inner;
    const write = (curves: Cut[]): void => edit(owner, (lining) => (lining.curves = curves));
    return owner.inner.curves[index]
      ? wrapPlace(
          "ShutLiningCurve",
          xmlPlace(
            () => owner.inner.curves,
            write,
            (all) => all[index],
          ),
        )
      : NULL;
  }

  findIndex(index: number): ShutLiningCurve {
    return this.get(index);
  }

  findId(id: string): ShutLiningCurve {
    return this.get(this.inner.inner.curves.findIndex(({ curveId }) => curveId === toId(id)));
  }

  add(id: string): void {
    edit(this.inner, ({ curves }) => curves.push({ curveId: toId(id) } as Cut));
  }
}

function modifierOf<Name extends ClassName>(
  { inner: owner }: File3dmMeshModifiers,
  name: Name,
  creates = false,
): Instance<Name> {
  const key = (name[0].toLowerCase() + name.slice(1)) as keyof ON_MeshModifiers;
  const read = (): ON_MeshModifiers => getMeshModifiers(owner.inner);
  const write = (all: ON_MeshModifiers): void => setMeshModifiers(owner.inner, all);
  if (creates && !read()[key]) write({ ...read(), [key]: { enabled: false } });
  return read()[key]
    ? wrapPlace(
        name,
        xmlPlace(read, write, (all) => all[key]),
      )
    : NULL;
}

/** What the renderer does to an object's mesh. Edits are saved. */
export class File3dmMeshModifiers extends Handle<Handle<ON_3dmObjectAttributes>> {
  displacement(): Displacement {
    return modifierOf(this, "Displacement");
  }

  edgeSoftening(): EdgeSoftening {
    return modifierOf(this, "EdgeSoftening");
  }

  thickening(): Thickening {
    return modifierOf(this, "Thickening");
  }

  curvePiping(): CurvePiping {
    return modifierOf(this, "CurvePiping");
  }

  shutLining(): ShutLining {
    return modifierOf(this, "ShutLining");
  }

  createDisplacement(): Displacement {
    return modifierOf(this, "Displacement", true);
  }

  createEdgeSoftening(): EdgeSoftening {
    return modifierOf(this, "EdgeSoftening", true);
  }

  createThickening(): Thickening {
    return modifierOf(this, "Thickening", true);
  }

  createCurvePiping(): CurvePiping {
    return modifierOf(this, "CurvePiping", true);
  }

  createShutLining(): ShutLining {
    return modifierOf(this, "ShutLining", true);
  }
}
