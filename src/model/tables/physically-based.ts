import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { OPENNURBS_6_ID } from "../../archive/user-data";
import { assignFields } from "../../checks/fields";
import { refuse } from "../../checks/values";
import { counted, type UnknownValue } from "../../math/enumeration";
import type { BuiltInData } from "./built-in-data";

function checkFloatColor(value: unknown, what: string): void {
  const { r, g, b, a = 1 } = Object(value) as ON_4fColor;
  if (![r, g, b, a].every(Number.isFinite)) refuse(value, what, "{ r, g, b } with channels from 0 to 1");
}

/** Light may be brighter than 1, but a surface's colour above 2 was meant as bytes. */
function checkUnitColor(value: unknown, what: string): void {
  checkFloatColor(value, what);
  const { r, g, b } = value as ON_4fColor;
  if (Math.max(r, g, b) > 2) refuse([r, g, b], what, "channels from 0 to 1");
}

/** A colour in single precision, with channels from 0 to 1. An emission may be brighter. */
export interface ON_4fColor {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
  /** Opacity. Absent means 1. */
  readonly a?: number;
}

/** The parameters of a physically based material. Amounts run from 0 to 1. */
export class ON_PhysicallyBasedMaterial {
  /** The base colour. While it is undefined, Rhino ignores these parameters and uses the material's own. */
  baseColor: ON_4fColor | undefined = undefined;
  /** The model of reflection. */
  brdf: "ggx" | "ward" | UnknownValue = "ggx";
  /** The amount of light that scatters below the surface. */
  subsurface = 0;
  /** The colour of that light. */
  subsurfaceScatteringColor: ON_4fColor = { r: 1, g: 1, b: 1, a: 1 };
  /** How far that light travels. */
  subsurfaceScatteringRadius = 0;
  /** 0 for a non-metal, 1 for a metal. */
  metallic = 0;
  /** How much a non-metal reflects. */
  specular = 0.5;
  /** How far that reflection takes on the base colour. */
  specularTint = 0;
  /** 0 for a mirror finish, 1 for a matte one. */
  roughness = 1;
  /** How far highlights stretch in one direction. */
  anisotropic = 0;
  /** That direction, as a part of a full turn. */
  anisotropicRotation = 0;
  /** The soft reflection at the edges of cloth. */
  sheen = 0;
  /** How far the sheen takes on the base colour. */
  sheenTint = 0;
  /** The strength of a clear coat on top. */
  clearcoat = 0;
  /** The roughness of that coat. */
  clearcoatRoughness = 0;
  /** The index of refraction of light that passes through. */
  opacityIor = 1.52;
  /** 1 for a solid material, 0 for one like glass. */
  opacity = 1;
  /** How much light blurs as it passes through. */
  opacityRoughness = 0;
  /** The light that it gives off. */
  emission: ON_4fColor = { r: 0, g: 0, b: 0, a: 1 };
  /** How much of the surface is there at all: at 0 it neither reflects nor refracts. */
  alpha = 1;

  /** Makes the parameters from those that differ from the defaults. */
  constructor(fields?: Fields<ON_PhysicallyBasedMaterial>) {
    assignFields(this, fields, ON_PhysicallyBasedMaterial, {
      baseColor: checkUnitColor,
      subsurfaceScatteringColor: checkFloatColor,
      emission: checkFloatColor,
    });
  }
}

const UNSET_FLOAT = -1.234321e38;
const UNSET_4F_COLOR: ON_4fColor = { r: UNSET_FLOAT, g: UNSET_FLOAT, b: UNSET_FLOAT, a: UNSET_FLOAT };
const BRDFS = /* @__PURE__ */ counted<ON_PhysicallyBasedMaterial["brdf"]>("ggx", "ward");

function floatColorLayout(archive: Archive, { r, g, b, a = 1 }: ON_4fColor): ON_4fColor {
  return { r: archive.float(r), g: archive.float(g), b: archive.float(b), a: archive.float(a) };
}

function parametersLayout(archive: Archive, values: ON_PhysicallyBasedMaterial, minor: number): void {
  const baseColor = floatColorLayout(archive, values.baseColor ?? UNSET_4F_COLOR);
  fieldRun(archive, values, BRDFS, "brdf");
  fieldRun(archive, values, "double", "subsurface");
  const subsurfaceScatteringColor = floatColorLayout(archive, values.subsurfaceScatteringColor);
  fieldRun(archive, values, "double", "subsurfaceScatteringRadius", "metallic", "specular", "specularTint");
  fieldRun(archive, values, "double", "roughness", "anisotropic", "anisotropicRotation", "sheen", "sheenTint");
  fieldRun(archive, values, "double", "clearcoat", "clearcoatRoughness", "opacityIor", "opacity", "opacityRoughness");
  const emission = floatColorLayout(archive, values.emission);
  if (minor >= 2) fieldRun(archive, values, "double", "alpha");
  if (!archive.reading) return;
  Object.assign(values, { subsurfaceScatteringColor, emission });
  if (baseColor.r !== Math.fround(UNSET_FLOAT)) values.baseColor = baseColor;
}

export const PHYSICALLY_BASED_DATA: BuiltInData<{ physicallyBased: ON_PhysicallyBasedMaterial | undefined }> = {
  classId: "5694e1ac-40e6-44f4-9ca9-3b6d0e8c4440",
  pluginId: OPENNURBS_6_ID,
  layout(archive, material) {
    const values = material.physicallyBased ?? new ON_PhysicallyBasedMaterial();
    archive.versionedChunk({ major: 1, minor: 2, owner: values }, (minor) => parametersLayout(archive, values, minor));
    material.physicallyBased = values;
  },
};
