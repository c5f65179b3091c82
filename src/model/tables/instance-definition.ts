import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields, Traits } from "../../archive/object";
import type { ON_UUID } from "../../bytes/uuid";
import { assignFields, checkObject, unchecked } from "../../checks/fields";
import { checkMethods } from "../../checks/values";
import type { ON_FileReference } from "../../files/file-reference";
import { type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import type { UnknownValue } from "../../math/enumeration";
import type { ON_UnitSystem } from "../../math/units";
import type { ON_Layer } from "./layer";

/** What a model remembers of a linked file's layers. The indices in these layers are not those of the model. */
export interface ON_ReferencedComponentSettings {
  /** The layers as the linked file last had them. */
  fileLayers: ON_Layer[];
  /** The same layers, in the same order, as this model shows them. */
  modelLayers: ON_Layer[];
  /** The layer under which this model lists them. */
  parentLayer: ON_Layer | undefined;
}

const FIELD_RULES = {
  linkedFile: (value: unknown, what: string) => checkMethods(value, what, "findFile"),
  linkedLayerSettings: checkObject,
  linkedChecksum: unchecked,
};

/** A block: objects that instances place any number of times. */
export class ON_InstanceDefinition extends ON_ModelComponent {
  override readonly type = "ON_InstanceDefinition";
  /** The ids of its objects, which stand in the object table as definition members. */
  memberIds: ON_UUID[] = [];
  /** A note about it. */
  description = "";
  /** A link that goes with it. */
  url = "";
  /** The text that stands for the link. */
  urlTag = "";
  /** The box of its members as it was stored. Editing them does not change it. */
  boundingBox: ON_BoundingBox = UNSET_BOX;
  /** The units of its members, which for a linked block are those of its file. */
  units: ON_UnitSystem = { unit: "none", metersPerUnit: 1, customName: "" };
  /** Whether its members are in this file, in another, or both. */
  updateType: "unset" | "static" | "linked-and-embedded" | "linked" | UnknownValue = "static";
  /** The file that a linked block comes from. */
  linkedFile: ON_FileReference | undefined = undefined;
  /** Whether blocks that the linked file itself links to are left out. */
  skipNestedLinks = false;
  /** Whether the layers of a `"linked"` block join the model's own, or are listed apart for reference. */
  linkedAppearance: "unset" | "active" | "reference" | UnknownValue = "unset";
  /** Changes to the layers of a `"linked"` block that are listed for reference. */
  linkedLayerSettings: ON_ReferencedComponentSettings | undefined = undefined;
  /**
   * By which Rhino 4 and 5 tell that the linked file has changed. Later releases have no use for it.
   * @internal
   */
  declare linkedChecksum?: Uint8Array;

  /** Makes a definition from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_InstanceDefinition>) {
    super();
    assignFields(this, fields, ON_InstanceDefinition, FIELD_RULES);
  }

  /** @internal */
  override traits(): Traits<ON_InstanceDefinition> {
    return { ...super.traits(), references: { memberIds: "objects", linkedFile: { embeddedFileId: "bitmaps?" } } };
  }
}
