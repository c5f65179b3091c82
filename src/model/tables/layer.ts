import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun, loseFields } from "../../archive/fields";
import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields, Traits } from "../../archive/object";
import { type ObsoleteFields, taggedFields, taggedTable } from "../../archive/tagged-fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, unchecked } from "../../checks/fields";
import { ofType } from "../../geometry/arguments";
import { BLACK, type ON_Color, sameColor, UNSET_COLOR } from "../../math/color";
import { materialRefsLayout, type ON_MaterialRef } from "../attributes/rendering-attributes";
import { makeBuiltInData, readBuiltInData } from "./built-in-data";
import { obsoleteClippingLayout, obsoleteLineStyleLayout, rhino9Field } from "./field-layouts";
import { NEW_LAYER_NAMES } from "./layer-names";
import { type LayerViewportSettings, VIEWPORT_SETTINGS_DATA } from "./layer-viewports";
import { customLinetypeLayout } from "./linetype";
import { earlySectionField, type ON_SectionStyle, sectionStyleLayout } from "./section-style";

/** A layer, which gives its objects the attributes that they do not set themselves. */
export class ON_Layer extends ON_ModelComponent {
  override readonly type = "ON_Layer";
  /** The id of the layer above it, or nil at the top level. */
  parentId: ON_UUID = NIL_UUID;
  /** Its own switch, which Rhino calls persistent visibility. A layer shows only if those above it are on too. */
  visible = true;
  /** Its own lock, which Rhino calls persistent locking. A locked layer also locks those below it. */
  locked = false;
  /** The colour on screen. */
  color: ON_Color = BLACK;
  /** The colour in print, or `UNSET_COLOR` for the one on screen. */
  plotColor: ON_Color = UNSET_COLOR;
  /** The line width in print, in millimetres. 0 is the default width, and -1 does not print. */
  plotWeight = 0;
  /** The index of its linetype, or -1 for a continuous line. */
  linetypeIndex = -1;
  /** The index of its material, or -1 for the default one. */
  materialIndex = -1;
  /** Materials for particular renderers. */
  materialRefs: ON_MaterialRef[] = [];
  /** A display mode that overrides the viewport's, or nil. */
  displayMaterialId: ON_UUID = NIL_UUID;
  /** The style of its objects where a clipping plane cuts them. */
  sectionStyle: ON_SectionStyle | undefined = undefined;
  /** What differs in particular viewports and details. */
  viewportSettings: LayerViewportSettings[] = [];
  /** Whether it is on in details that are made from now on. */
  visibleInNewDetails = true;
  /** Whether Rhino's layer panel lists its sublayers. */
  expanded = true;
  /** Its level in IGES files, or -1. */
  igesLevel = -1;
  /** A note about it. It needs Rhino 9. */
  description = "";
  /** @internal */
  declare obsoleteFields?: ObsoleteFields;

  /** Makes a layer from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Layer>) {
    super();
    assignFields(this, fields, ON_Layer, { sectionStyle: ofType("ON_SectionStyle"), obsoleteFields: unchecked });
  }

  /** @internal */
  override traits(): Traits<ON_Layer> {
    return {
      references: {
        parentId: "layers",
        linetypeIndex: "linetypes",
        materialIndex: "materials",
        materialRefs: { materialId: "materials", backMaterialId: "materials" },
        sectionStyle: {},
      },
      bookkeeping: { id: true, index: true, obsoleteFields: true },
    };
  }
}

const HIDDEN_MODE = 1;
const LOCKED_MODE = 2;

const TAGGED_FIELDS = /* @__PURE__ */ taggedTable(ON_Layer, [
  [28, obsoleteClippingLayout],
  /* @__PURE__ */ earlySectionField(29, 7),
  /* @__PURE__ */ earlySectionField(30, 8),
  /* @__PURE__ */ earlySectionField(31, 9),
  /* @__PURE__ */ earlySectionField(32, 6),
  [33, customLinetypeLayout],
  [34, "bool", "visibleInNewDetails"],
  [35, sectionStyleLayout, "sectionStyle"],
  [36, "bool"],
  /* @__PURE__ */ rhino9Field<ON_Layer>("structure", [37, "string", "description"]),
]);

/** Before Rhino 7, a layer whose colour is wholly transparent is opaque. */
function layerColorLayout(archive: Archive, color: ON_Color): ON_Color {
  const stored = archive.color(color);
  if (archive.archiveVersion >= 70 || stored.a !== 0 || sameColor(stored, UNSET_COLOR)) return stored;
  if (archive.reading) return { ...stored, a: 255 };
  archive.lose("appearance", "the transparency of its colour");
  return stored;
}

function hierarchyLayout(archive: Archive, layer: ON_Layer, minor: number): void {
  if (archive.openNurbsVersion > 200505110) {
    fieldRun(archive, layer, "uuid", "parentId");
    fieldRun(archive, layer, "bool", "expanded");
  } else if (!archive.reading) loseFields(archive, "structure", layer, new ON_Layer(), ["parentId", "expanded"]);
  // The first betas of Rhino 4 ended in a hierarchy of another form, which openNURBS ignores.
  else if (minor === 6) archive.skip(archive.remaining);
}

function nameLayout(archive: Archive, layer: ON_Layer): void {
  const newName = archive.context.get(NEW_LAYER_NAMES)?.get(layer.id);
  if (newName && !archive.reading) {
    archive.lose("structure", "its name, which gets a number as another layer has it too");
    archive.string(newName);
  } else fieldRun(archive, layer, "string", "name");
}

function layerLayout(archive: Archive, layer: ON_Layer): void {
  const minor = archive.packedVersion(1, 15);
  const mode = archive.int32(layer.visible ? 0 : layer.locked ? LOCKED_MODE : HIDDEN_MODE);
  fieldRun(archive, layer, "int32", "index", "igesLevel", "materialIndex");
  archive.int32(0);
  layer.color = layerColorLayout(archive, layer.color);
  obsoleteLineStyleLayout(archive);
  nameLayout(archive, layer);
  layer.visible = (minor < 1 || archive.bool(layer.visible)) && mode !== HIDDEN_MODE;
  if (minor >= 2) fieldRun(archive, layer, "int32", "linetypeIndex");
  if (minor >= 3) {
    fieldRun(archive, layer, "color", "plotColor");
    fieldRun(archive, layer, "double", "plotWeight");
  }
  layer.locked = (minor >= 4 && archive.bool(layer.locked)) || mode === LOCKED_MODE;
  if (minor >= 5) fieldRun(archive, layer, "uuid", "id");
  if (minor >= 6) hierarchyLayout(archive, layer, minor);
  if (minor >= 7) {
    layer.materialRefs = archive.versionedChunk({ major: 1, minor: 0, owner: layer, slot: "rendering" }, () =>
      materialRefsLayout(archive, layer.materialRefs),
    );
  }
  if (minor >= 8) fieldRun(archive, layer, "uuid", "displayMaterialId");
  // Cap and join styles, which only this version had.
  if (minor === 9) archive.uint16(0);
  if (minor >= 10) taggedFields(archive, layer, TAGGED_FIELDS);
}

export const layerClasses: ClassSet<ON_Layer> = /* @__PURE__ */ new ClassSet("a layer", () => [
  defineClass(ON_Layer, ["95809813-e985-11d3-bfe5-0010830122f0"], layerLayout, {
    afterRead: (layer, reader) => readBuiltInData<ON_Layer>(reader, VIEWPORT_SETTINGS_DATA, layer),
    extraUserData: (layer, writer) =>
      layer.viewportSettings.length > 0 ? [makeBuiltInData<ON_Layer>(writer, VIEWPORT_SETTINGS_DATA, layer)] : [],
  }),
]);
