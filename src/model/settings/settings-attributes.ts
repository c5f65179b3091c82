import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { meshParametersLayout, ON_MeshParameters } from "../../geometry/mesh/mesh-parameters";
import { type ON_Color, UNSET_COLOR } from "../../math/color";
import { Enumeration, type UnknownValue } from "../../math/enumeration";
import type { ON_3dPoint } from "../../math/vector";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { ATTRIBUTE_SOURCES, type AttributeSource, PLOT_COLOR_SOURCES } from "../attributes/sources";
import { earthAnchorLayout, ON_EarthAnchorPoint } from "./earth-anchor";
import { ON_3dmUnitsAndTolerances, unitsLayout } from "./units-and-tolerances";

/** What Rhino does on opening a model whose linked blocks have changed. */
export type LinkedBlockUpdate = "prompt" | "always" | "never" | UnknownValue;

const UPDATES = /* @__PURE__ */ new Enumeration<LinkedBlockUpdate>({ prompt: 1, always: 2, never: 3 });
const CURRENT_TABLES = ["layers", "materials", "linetypes", "textStyles", "dimStyles", "hatchPatterns"] as const;

/** The tables of a model that have a current entry. */
export type CurrentTable = (typeof CURRENT_TABLES)[number];

/** The record in which Rhino 4 and later keep all the settings that they added. */
export class SettingsAttributes {
  linetypeDisplayScale = 1;
  plotColor: ON_Color = UNSET_COLOR;
  plotColorSource: ON_3dmObjectAttributes["plotColorSource"] = "layer";
  linetypeIndex = -1;
  linetypeSource: AttributeSource = "layer";
  pageUnits = new ON_3dmUnitsAndTolerances();
  activeViewId: ON_UUID = NIL_UUID;
  modelBasePoint: ON_3dPoint = [0, 0, 0];
  earthAnchor = new ON_EarthAnchorPoint();
  embedTextures = false;
  linkedBlockUpdate: LinkedBlockUpdate = "prompt";
  customRenderMesh = new ON_MeshParameters();
  /** Where these are stored, openNURBS ignores the current indices, even if an id is nil. */
  currentIds: Record<CurrentTable, ON_UUID> | undefined = undefined;
}

/** Lays out the record's body, and returns its minor version. */
export function settingsAttributesLayout(archive: Archive, owner: SettingsAttributes): number {
  const minor = archive.packedVersion(1, archive.reading || owner.currentIds ? 7 : 6);
  fieldRun(archive, owner, "double", "linetypeDisplayScale");
  fieldRun(archive, owner, "color", "plotColor");
  fieldRun(archive, owner, PLOT_COLOR_SOURCES, "plotColorSource");
  fieldRun(archive, owner, "int32", "linetypeIndex");
  fieldRun(archive, owner, ATTRIBUTE_SOURCES, "linetypeSource");
  if (minor >= 1) {
    archive.versionedChunk({ major: 1, minor: 0, owner, slot: "page" }, () => unitsLayout(archive, owner.pageUnits));
  }
  if (minor >= 2) fieldRun(archive, owner, "uuid", "activeViewId");
  if (minor >= 3) {
    fieldRun(archive, owner, "point", "modelBasePoint");
    earthAnchorLayout(archive, owner.earthAnchor);
  }
  if (minor >= 4) fieldRun(archive, owner, "bool", "embedTextures");
  if (minor >= 5) {
    archive.versionedChunk({ major: 1, minor: 0, owner, slot: "files" }, () => {
      fieldRun(archive, owner, "bool", "embedTextures");
      const update = archive.enumeration(UPDATES, owner.linkedBlockUpdate);
      owner.linkedBlockUpdate = update === "unknown-0" ? "prompt" : update;
    });
  }
  if (minor >= 6) meshParametersLayout(archive, owner.customRenderMesh);
  if (minor >= 7) {
    owner.currentIds ??= {} as Record<CurrentTable, ON_UUID>;
    fieldRun(archive, owner.currentIds, "uuid", ...CURRENT_TABLES);
  }
  return minor;
}
