import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields, checkObject } from "../../checks/fields";
import { counted, type UnknownValue } from "../../math/enumeration";

/** The kind of faces that Rhino's mesher makes. */
export type MeshFaceType = "mixed" | "triangles" | "quads" | UnknownValue;
/** How Rhino's mesher lays out texture coordinates: the unit square for each face, or all faces packed into it. */
export type MeshTextureRange = "unset" | "unpacked" | "packed" | UnknownValue;

/** How Rhino meshes a SubD. */
export interface ON_SubDDisplayParameters {
  /** How often each face is subdivided, from 0 to 6. */
  density: number;
  /** Whether the density holds however many faces there are. */
  isAbsolute: boolean;
  /** What is meshed. */
  location: "unset" | "control-net" | "surface" | UnknownValue;
  /** Whether the mesh gets curvatures. */
  computeCurvature: boolean;
}

const DEFAULT_ANGLE = 0.3490658503988659;

/** The settings of Rhino's mesher. Angles are in radians, and a limit of 0 means none. */
export class ON_MeshParameters {
  /** Whether the mesh gets curvatures. */
  computeCurvature = false;
  /** Whether planar faces are filled with as few triangles as possible. */
  simplePlanes = false;
  /** Whether the first grid is refined. */
  refine = true;
  /** Whether neighbouring faces may be meshed without matching along their edges. */
  jaggedSeams = false;
  /** The greatest distance from the middle of an edge to the surface. */
  tolerance = 0;
  /** The density, from 0 to 1, which sets a tolerance from the object's size. */
  relativeTolerance = 0;
  /** The length below which edges are not split. */
  minEdgeLength = 0.0001;
  /** The greatest length of an edge. */
  maxEdgeLength = 0;
  /** The greatest aspect ratio of the first grid's quads. */
  gridAspectRatio = 6;
  /** The least number of quads in the first grid. */
  gridMinCount = 0;
  /** The greatest number of quads in the first grid. */
  gridMaxCount = 0;
  /** The greatest angle that a quad of the first grid may span. */
  gridAngle = DEFAULT_ANGLE;
  /** A factor on the number of quads in the first grid. */
  gridAmplification = 1;
  /** The greatest angle between the normals of neighbouring vertices. */
  refineAngle = DEFAULT_ANGLE;
  /** The kind of faces. */
  faceType: MeshFaceType = "mixed";
  /** The layout of texture coordinates. */
  textureRange: MeshTextureRange = "packed";
  /** Whether these are an object's own settings rather than the model's. */
  customSettings = false;
  /** Whether an object's own settings are in use. */
  customSettingsEnabled = true;
  /** 0 for the slow mesher and 1 for the fast one. */
  mesher = 0;
  /** The settings for SubDs. Absent means Rhino's default. */
  subd?: ON_SubDDisplayParameters;
  /** @internal */
  obsoleteWeld = 0;
  /** @internal */
  obsoleteCombineAngle = 0.08726646259971647;

  /** Starts from openNURBS's defaults. */
  constructor(fields?: Fields<ON_MeshParameters>) {
    assignFields(this, fields, ON_MeshParameters, { subd: checkObject });
  }
}

const FACE_TYPES = /* @__PURE__ */ counted<MeshFaceType>("mixed", "triangles", "quads");
const TEXTURE_RANGES = /* @__PURE__ */ counted<MeshTextureRange>("unset", "unpacked", "packed");
const LOCATIONS = /* @__PURE__ */ counted<ON_SubDDisplayParameters["location"]>("unset", "control-net", "surface");

/** Lays out the settings, which have no chunk of their own, into `value`, and returns it. */
export function meshParametersLayout(archive: Archive, value: ON_MeshParameters): ON_MeshParameters {
  // openNURBS treats stored SubD settings differently from absent ones, so none are made up.
  const minor = archive.packedVersion(1, archive.reading || value.subd ? 5 : 4);
  fieldRun(archive, value, "intBool", "computeCurvature", "simplePlanes", "refine", "jaggedSeams");
  fieldRun(archive, value, "int32", "obsoleteWeld");
  fieldRun(archive, value, "double", "tolerance", "minEdgeLength", "maxEdgeLength", "gridAspectRatio");
  fieldRun(archive, value, "int32", "gridMinCount", "gridMaxCount");
  fieldRun(archive, value, "double", "gridAngle", "gridAmplification", "refineAngle", "obsoleteCombineAngle");
  fieldRun(archive, value, FACE_TYPES, "faceType");
  if (minor >= 1) fieldRun(archive, value, TEXTURE_RANGES, "textureRange");
  if (minor >= 2) {
    fieldRun(archive, value, "bool", "customSettings");
    fieldRun(archive, value, "double", "relativeTolerance");
  }
  if (minor >= 3) fieldRun(archive, value, "uint8", "mesher");
  if (minor >= 4) fieldRun(archive, value, "bool", "customSettingsEnabled");
  if (minor >= 5) {
    value.subd ??= { density: 4, isAbsolute: false, location: "surface", computeCurvature: false };
    subdDisplayLayout(archive, value.subd);
  }
  return value;
}

function subdDisplayLayout(archive: Archive, value: ON_SubDDisplayParameters): void {
  archive.versionedChunk({ major: 1, minor: 3, owner: value }, (minor) => {
    fieldRun(archive, value, "uint32", "density");
    fieldRun(archive, value, LOCATIONS, "location");
    if (minor >= 2) fieldRun(archive, value, "bool", "isAbsolute");
    if (minor >= 3) fieldRun(archive, value, "bool", "computeCurvature");
  });
}
