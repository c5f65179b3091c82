import { ON_MeshParameters } from "../../index";
import { withFields } from "../core/fields";
import { Handle, wrap } from "../core/handle";
import { clamp, type Form, flag, integer, number } from "../core/values";

/** With the two settings that files do not store. */
type Parameters = ON_MeshParameters & { closedObjectPostProcess?: boolean; minimumTolerance?: number };

const RANGES = ["unset", "unpacked", "packed"];
const textureRange: Form<ON_MeshParameters["textureRange"], number> = {
  give: (name) => RANGES.indexOf(name),
  take: (value) => (value === 1 ? "unpacked" : "packed"),
};

const FIELDS = {
  textureRange,
  jaggedSeams: flag,
  refineGrid: [flag, "refine"],
  simplePlanes: flag,
  computeCurvature: flag,
  closedObjectPostProcess: { give: Boolean, take: Boolean } as Form<boolean | undefined, boolean>,
  gridMinCount: integer,
  gridMaxCount: integer,
  gridAngle: number,
  gridAspectRatio: number,
  gridAmplification: number,
  tolerance: number,
  minimumTolerance: { ...number, give: (value = 0) => value } as Form<number | undefined, number>,
  relativeTolerance: number,
  minimumEdgeLength: [number, "minEdgeLength"],
  maximumEdgeLength: [number, "maxEdgeLength"],
  refineAngle: number,
} as const;

/** Each property, and its name in JSON. */
const NAMES = (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).map(
  (key) => [key, key[0].toUpperCase() + key.slice(1)] as const,
);
/** What the presets share: no limit on the grid but its least size. */
const LOOSE_GRID = { gridMinCount: 16, gridAngle: 0, gridAspectRatio: 0, gridAmplification: 0, simplePlanes: true };

const preset = (fields: Partial<ON_MeshParameters>): MeshingParameters =>
  wrap("MeshingParameters", new ON_MeshParameters(fields));

/** How Rhino is to mesh surfaces. Programs send these to Rhino.Compute. */
export class MeshingParameters extends withFields(Handle<Parameters>, FIELDS) {
  constructor(density?: number, minEdgeLength = 0.0001) {
    const relativeTolerance = clamp(density ?? 0, 0, 1);
    const grid = { gridAngle: 0, gridAmplification: 0, refineAngle: 0, refine: relativeTolerance < 0.65 };
    super(
      new ON_MeshParameters(
        density === undefined ? {} : { ...grid, relativeTolerance, simplePlanes: density <= 0, minEdgeLength },
      ),
    );
  }

  static default(): MeshingParameters {
    return new MeshingParameters();
  }

  static fastRenderMesh(): MeshingParameters {
    return preset({ ...LOOSE_GRID, relativeTolerance: 0.65, refineAngle: 0 });
  }

  static qualityRenderMesh(): MeshingParameters {
    return preset({ ...LOOSE_GRID, relativeTolerance: 0.8 });
  }

  static defaultAnalysisMesh(): MeshingParameters {
    return preset({
      textureRange: "unpacked",
      computeCurvature: true,
      gridMinCount: 16,
      gridAspectRatio: 0,
      relativeTolerance: 0.8,
    });
  }

  static decode(json: object): MeshingParameters {
    const given = NAMES.map(([key, name]) => [key, (Object(json) as Record<string, unknown>)[name]]);
    return Object.assign(new MeshingParameters(), Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  }

  encode(): Record<string, number | boolean> {
    return Object.fromEntries(NAMES.map(([key, name]) => [name, this[key]]));
  }

  toJSON(_key?: string): Record<string, number | boolean> {
    return this.encode();
  }
}
