import type { Archive } from "../../archive/archive";
import { fieldRun, loseFields } from "../../archive/fields";
import { indexArrayLayout } from "../../archive/id-list";
import { type TaggedField, taggedFields, taggedTable } from "../../archive/tagged-fields";
import { unknownFieldsOf } from "../../archive/unknown-fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { counted, Enumeration } from "../../math/enumeration";
import { obsoleteClippingLayout, obsoleteLineStyleLayout, rhino9Field } from "../tables/field-layouts";
import { customLinetypeLayout } from "../tables/linetype";
import { earlySectionField, sectionStyleLayout } from "../tables/section-style";
import { ON_3dmObjectAttributes, type ON_DisplayMaterialRef } from "./object-attributes";
import { mappingRefsLayout, materialRefsLayout } from "./rendering-attributes";
import { ATTRIBUTE_SOURCES, COLOR_SOURCES, PLOT_COLOR_SOURCES } from "./sources";

type Attributes = ON_3dmObjectAttributes;

const HIDDEN_MODE = 1;
/** The display material by which Rhino 4 names the page of an object. */
const PAGE_MARK: ON_UUID = "9bbb37e9-2131-4fb8-b9c6-5524859b98b8";
const RENDERING_SLOT = "rendering";

const MODES = /* @__PURE__ */ new Enumeration<Attributes["mode"]>({ normal: 0, locked: 2, "definition-member": 3 });
const DECORATIONS = /* @__PURE__ */ new Enumeration<Attributes["decoration"]>({
  none: 0,
  "start-arrowhead": 8,
  "end-arrowhead": 16,
  "both-arrowheads": 24,
});
const SPACES = /* @__PURE__ */ counted<Attributes["space"]>("none", "model", "page", "uv-editor", "block-editor");
const SECTION_SOURCES = /* @__PURE__ */ counted<Attributes["sectionSource"]>("layer", "object", "parent", "sectioner");
const LABEL_STYLES = /* @__PURE__ */ counted<Attributes["clippingLabelStyle"]>("none", "text-dot", "text");

const RENDERING_FIELD: TaggedField<Attributes> = {
  tag: 5,
  isSet: (attributes) =>
    attributes.materialRefs.length + attributes.mappingRefs.length > 0 ||
    !(attributes.castsShadows && attributes.receivesShadows) ||
    attributes.advancedTexturePreview === true ||
    unknownFieldsOf(attributes, RENDERING_SLOT) !== undefined,
  layout: renderingLayout,
};

const TAGGED_FIELDS = /* @__PURE__ */ taggedTable(ON_3dmObjectAttributes, [
  [1, "string", "name"],
  [2, "string", "url"],
  [3, "int32", "linetypeIndex"],
  [4, "int32", "materialIndex"],
  RENDERING_FIELD,
  [6, "color", "color"],
  [7, "color", "plotColor"],
  [8, "double", "plotWeight"],
  [9, DECORATIONS, "decoration"],
  [10, "int32", "wireDensity"],
  [11, "bool", "visible"],
  {
    tag: 12,
    isSet: (attributes) => storedMode(attributes) !== 0,
    layout(archive, attributes) {
      const mode = archive.uint8(storedMode(attributes));
      if (archive.reading) acceptMode(attributes, mode);
    },
  },
  [13, COLOR_SOURCES, "colorSource"],
  [14, PLOT_COLOR_SOURCES, "plotColorSource"],
  [15, ATTRIBUTE_SOURCES, "plotWeightSource"],
  [16, ATTRIBUTE_SOURCES, "materialSource"],
  [17, ATTRIBUTE_SOURCES, "linetypeSource"],
  [18, indexArrayLayout, "groupIndices"],
  [19, SPACES, "space"],
  [20, "uuid", "viewportId"],
  [21, displayMaterialsLayout, "displayMaterials"],
  [22, "int32", "displayOrder"],
  [23, "uint8"],
  [24, "uint8"],
  [25, "uint8"],
  [26, "uint8"],
  [27, "uint8"],
  [28, obsoleteClippingLayout],
  [29, SECTION_SOURCES, "sectionSource"],
  /* @__PURE__ */ earlySectionField(30, 7),
  /* @__PURE__ */ earlySectionField(31, 8),
  /* @__PURE__ */ earlySectionField(32, 9),
  [33, "double", "linetypeScale"],
  [34, "color", "hatchBackgroundColor"],
  [35, "bool", "hatchBoundaryVisible"],
  [36, "xform", "objectFrame"],
  [37, "uint8"],
  [38, customLinetypeLayout, "customLinetype"],
  [39, sectionStyleLayout, "sectionStyle"],
  [40, LABEL_STYLES, "clippingLabelStyle"],
  [41, "bool"],
  /* @__PURE__ */ rhino9Field<Attributes>("drafting", [42, "bool", "detailBackgroundVisible"]),
]);

const ABSENT_FROM_FIXED_LAYOUT = [
  "displayOrder",
  "sectionSource",
  "sectionStyle",
  "linetypeScale",
  "customLinetype",
  "hatchBackgroundColor",
  "hatchBoundaryVisible",
  "clippingLabelStyle",
  "detailBackgroundVisible",
] as const;

/** Files say twice that an object is hidden. Deriving the second from `visible` keeps them in step. */
function storedMode({ mode, visible, oddMode }: Attributes): number {
  const plain = mode !== "normal" ? MODES.numberOf(mode) : visible ? 0 : HIDDEN_MODE;
  return oddMode?.[1] === plain ? oddMode[0] : plain;
}

/** Needs `visible` to have been read. */
function acceptMode(attributes: Attributes, stored: number): void {
  // Rhino 2 to 4 kept a display mode in the upper four bits.
  const mode = stored & 15;
  if (mode !== HIDDEN_MODE) attributes.mode = MODES.nameOf(mode);
  const plain = storedMode(attributes);
  if (plain !== stored) attributes.oddMode = [stored, plain];
}

function displayMaterialsLayout(archive: Archive, refs: ON_DisplayMaterialRef[]): ON_DisplayMaterialRef[] {
  return archive.array(
    refs,
    () => ({ viewportId: NIL_UUID, displayMaterialId: NIL_UUID }),
    (ref) => ({ viewportId: archive.uuid(ref.viewportId), displayMaterialId: archive.uuid(ref.displayMaterialId) }),
  );
}

function renderingLayout(archive: Archive, attributes: Attributes): void {
  archive.versionedChunk({ major: 1, minor: 3, owner: attributes, slot: RENDERING_SLOT }, (minor) => {
    attributes.materialRefs = materialRefsLayout(archive, attributes.materialRefs);
    if (minor >= 1) attributes.mappingRefs = mappingRefsLayout(archive, attributes.mappingRefs);
    if (minor >= 2) fieldRun(archive, attributes, "bool", "castsShadows", "receivesShadows");
    if (minor >= 3 && archive.bool(attributes.advancedTexturePreview ?? false))
      attributes.advancedTexturePreview = true;
  });
}

/** The space, then the display materials for a second time, led by the one that names the page. */
function pageLayout(archive: Archive, attributes: Attributes): void {
  const { space, viewportId, displayMaterials } = attributes;
  const onPage = archive.uint8(space === "page" ? 1 : 0) === 1;
  const mark = viewportId === NIL_UUID ? [] : [{ viewportId, displayMaterialId: PAGE_MARK }];
  const refs = displayMaterialsLayout(archive, [...mark, ...displayMaterials]);
  if (archive.reading) {
    if (onPage) attributes.space = "page";
    attributes.viewportId = refs.findLast((ref) => ref.displayMaterialId === PAGE_MARK)?.viewportId ?? NIL_UUID;
    attributes.displayMaterials = refs.filter((ref) => ref.displayMaterialId !== PAGE_MARK);
  } else if (!onPage && space !== "model") archive.lose("structure", "its place in the UV or block editor");
}

/** The fields of Rhino 2 to 4, after the id and the layer. */
function fixedLayout(archive: Archive, attributes: Attributes, minor: number): void {
  attributes.materialIndex = archive.int32(attributes.materialIndex);
  attributes.color = archive.color(attributes.color);
  const lineStyle = obsoleteLineStyleLayout(archive, DECORATIONS.numberOf(attributes.decoration));
  if (minor < 4 && (archive.archiveVersion < 4 || archive.openNurbsVersion < 200503170)) {
    attributes.decoration = DECORATIONS.nameOf(lineStyle & 24);
  }
  attributes.wireDensity = archive.int32(attributes.wireDensity);
  const mode = archive.uint8(storedMode(attributes));
  attributes.colorSource = archive.enumeration(COLOR_SOURCES, attributes.colorSource, "uint8");
  attributes.linetypeSource = archive.enumeration(ATTRIBUTE_SOURCES, attributes.linetypeSource, "uint8");
  attributes.materialSource = archive.enumeration(ATTRIBUTE_SOURCES, attributes.materialSource, "uint8");
  attributes.name = archive.string(attributes.name);
  attributes.url = archive.string(attributes.url);
  if (minor >= 1) attributes.groupIndices = indexArrayLayout(archive, attributes.groupIndices);
  attributes.visible = minor >= 2 ? archive.bool(attributes.visible) : (mode & 15) !== HIDDEN_MODE;
  if (archive.reading) acceptMode(attributes, mode);
  else {
    const blank = new ON_3dmObjectAttributes();
    loseFields(archive, "drafting", attributes, blank, ABSENT_FROM_FIXED_LAYOUT);
    loseFields(archive, "structure", attributes, blank, ["objectFrame"]);
  }
  if (minor >= 3) attributes.displayMaterials = displayMaterialsLayout(archive, attributes.displayMaterials);
  if (minor >= 4) {
    attributes.decoration = archive.enumeration(DECORATIONS, attributes.decoration);
    attributes.plotColorSource = archive.enumeration(PLOT_COLOR_SOURCES, attributes.plotColorSource, "uint8");
    attributes.plotColor = archive.color(attributes.plotColor);
    attributes.plotWeightSource = archive.enumeration(ATTRIBUTE_SOURCES, attributes.plotWeightSource, "uint8");
    attributes.plotWeight = archive.double(attributes.plotWeight);
  }
  if (minor >= 5) attributes.linetypeIndex = archive.int32(attributes.linetypeIndex);
  if (minor >= 6) pageLayout(archive, attributes);
  if (minor >= 7) renderingLayout(archive, attributes);
}

/** Lays out the body of an object's or light's attributes chunk, which also holds its id. */
export function objectAttributesLayout(archive: Archive, record: { id: ON_UUID; attributes: Attributes }): void {
  const { attributes } = record;
  const isTagged = archive.archiveVersion >= 5 && archive.openNurbsVersion >= 200712190;
  const minor = isTagged ? archive.packedVersion(2, 13) : archive.packedVersion(1, 8);
  record.id = archive.uuid(record.id);
  attributes.layerIndex = archive.int32(attributes.layerIndex);
  if (archive.reading && attributes.layerIndex < 0) attributes.storedOnNoLayer = true;
  if (isTagged) taggedFields(archive, attributes, TAGGED_FIELDS);
  else fixedLayout(archive, attributes, minor);
}
