import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun, loseFields } from "../../archive/fields";
import { idArrayLayout } from "../../archive/id-list";
import { componentAttributesLayout } from "../../archive/model-component";
import { OPENNURBS_5_ID } from "../../archive/user-data";
import { fileReferenceLayout, ON_FileReference } from "../../files/file-reference";
import { counted } from "../../math/enumeration";
import { LENGTH_UNITS, metersPerUnit, type ON_UnitSystem } from "../../math/units";
import { type BuiltInData, makeBuiltInData, readBuiltInData } from "./built-in-data";
import { ON_InstanceDefinition, type ON_ReferencedComponentSettings } from "./instance-definition";
import { layerClasses, ON_Layer } from "./layer";

type Definition = ON_InstanceDefinition;

/** The last build of Rhino 6 that stored definitions as Rhino 5 does. */
const LAST_PACKED_BUILD = 2348834153;
/** Up to this build, of 27 September 2016, an embedded block could be marked as linked to no file. */
const LAST_BUILD_WITH_EMPTY_LINKS = 2348834812;
const CHECKSUM_BYTES = 48;

const UPDATE_TYPES = /* @__PURE__ */ counted<Definition["updateType"]>(
  "unset",
  "static",
  "linked-and-embedded",
  "linked",
);
const APPEARANCES = /* @__PURE__ */ counted<Definition["linkedAppearance"]>("unset", "active", "reference");

export function isLinked({ updateType }: Definition): boolean {
  return updateType === "linked" || updateType === "linked-and-embedded";
}

function pathOf({ linkedFile }: Definition): string {
  return linkedFile?.fullPath || linkedFile?.relativePath || "";
}

function sizeOf(units: ON_UnitSystem): number {
  return metersPerUnit(units) ?? units.metersPerUnit;
}

function unitSystemLayout(archive: Archive, units: ON_UnitSystem): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: units }, () => {
    fieldRun(archive, units, LENGTH_UNITS, "unit");
    const size = archive.double(sizeOf(units));
    if (archive.reading) units.metersPerUnit = metersPerUnit(units.unit) ?? size;
    fieldRun(archive, units, "string", "customName");
  });
}

function descriptionLayout(archive: Archive, definition: Definition): void {
  fieldRun(archive, definition, "string", "description", "url", "urlTag");
  fieldRun(archive, definition, "boundingBox", "boundingBox");
}

function nestingLayout(archive: Archive, definition: Definition): void {
  definition.skipNestedLinks = archive.int32(definition.skipNestedLinks ? 1 : 0) === 1;
}

function layerSettingsLayout(archive: Archive, definition: Definition): void {
  const layersLayout = (layers: ON_Layer[]): ON_Layer[] =>
    archive.array(
      layers,
      () => new ON_Layer(),
      (layer) => layerClasses.layout(archive, layer),
    );
  archive.versionedChunk({ major: 1, minor: 0, owner: definition, slot: "layers" }, () => {
    if (!archive.bool(true)) return;
    definition.linkedLayerSettings ??= { fileLayers: [], modelLayers: [], parentLayer: undefined };
    const settings: ON_ReferencedComponentSettings = definition.linkedLayerSettings;
    archive.versionedChunk({ major: 1, minor: 0, owner: settings }, () => {
      settings.fileLayers = layersLayout(settings.fileLayers);
      settings.modelLayers = layersLayout(settings.modelLayers);
      if (archive.bool(settings.parentLayer !== undefined)) {
        settings.parentLayer = layerClasses.layout(archive, settings.parentLayer);
      }
    });
  });
}

function linkLayout(archive: Archive, definition: Definition): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: definition, slot: "link" }, () => {
    const file = fileReferenceLayout(archive, definition.linkedFile ?? new ON_FileReference());
    if (archive.reading) definition.linkedFile = file;
    nestingLayout(archive, definition);
    fieldRun(archive, definition, APPEARANCES, "linkedAppearance");
    // openNURBS refuses the whole record if any other kind of block has layer settings.
    const takesSettings = definition.updateType === "linked" && definition.linkedAppearance === "reference";
    const hasSettings = definition.linkedLayerSettings !== undefined;
    if (archive.bool(hasSettings && takesSettings)) layerSettingsLayout(archive, definition);
    else if (hasSettings && !archive.reading) archive.lose("structure", "the settings of its linked layers");
  });
  const isEmptyLink = definition.updateType === "linked-and-embedded" && !pathOf(definition);
  if (archive.reading && isEmptyLink && archive.openNurbsVersion <= LAST_BUILD_WITH_EMPTY_LINKS) {
    Object.assign(definition, { updateType: "static", linkedFile: undefined });
  }
}

function modernLayout(archive: Archive, definition: Definition): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: definition }, () => {
    componentAttributesLayout(archive, definition);
    fieldRun(archive, definition, UPDATE_TYPES, "updateType");
    unitSystemLayout(archive, definition.units);
    descriptionLayout(archive, definition);
    if (archive.bool(definition.updateType !== "linked" || definition.memberIds.length > 0)) {
      definition.memberIds = idArrayLayout(archive, definition.memberIds);
    }
    if (archive.bool(isLinked(definition))) linkLayout(archive, definition);
    else
      loseFields<Partial<Definition>>(archive, "structure", definition, { skipNestedLinks: false }, [
        "skipNestedLinks",
        "linkedLayerSettings",
      ]);
  });
}

/** The kind of block and its one path, which is returned. A link without a path is no link. */
function packedLinkLayout(archive: Archive, definition: Definition): string {
  const linked = isLinked(definition);
  const kind = archive.int32(
    linked ? UPDATE_TYPES.numberOf(definition.updateType) : definition.updateType === "static" ? 0 : -1,
  );
  const path = archive.string(linked ? pathOf(definition) : "");
  if (archive.reading) {
    definition.updateType = kind < 0 || kind > 3 ? "unset" : kind > 1 && path ? UPDATE_TYPES.nameOf(kind) : "static";
    if (isLinked(definition)) definition.linkedFile = new ON_FileReference({ fullPath: path });
  } else if (linked && !path) archive.lose("structure", "its link, which names no file");
  return path;
}

/** The layout of Rhino 3 to 5, and of early builds of Rhino 6. */
function packedLayout(archive: Archive, definition: Definition): void {
  const minor = archive.packedVersion(1, archive.reading || archive.archiveVersion >= 60 ? 7 : 6);
  fieldRun(archive, definition, "uuid", "id");
  definition.memberIds = idArrayLayout(archive, definition.memberIds);
  fieldRun(archive, definition, "string", "name");
  descriptionLayout(archive, definition);
  const path = packedLinkLayout(archive, definition);
  const { units, linkedFile: file } = definition;
  if (minor >= 1) {
    const checksum = archive.bytes(CHECKSUM_BYTES, definition.linkedChecksum ?? new Uint8Array(CHECKSUM_BYTES));
    if (file && checksum.some(Boolean)) definition.linkedChecksum = checksum;
  }
  if (minor >= 2) fieldRun(archive, units, LENGTH_UNITS, "unit");
  const size = minor >= 3 ? archive.double(sizeOf(units)) : sizeOf(units);
  if (archive.reading) units.metersPerUnit = metersPerUnit(units.unit) ?? size;
  if (minor >= 3 && archive.bool(path !== "" && !file?.fullPath) && file && archive.reading) {
    Object.assign(file, { fullPath: "", relativePath: path });
  }
  if (minor >= 4) unitSystemLayout(archive, units);
  if (minor >= 5) nestingLayout(archive, definition);
  const appearance = minor >= 6 ? archive.enumeration(APPEARANCES, definition.linkedAppearance) : "unset";
  if (archive.reading && definition.updateType === "linked") {
    const standard = archive.archiveVersion < 50 ? "active" : "reference";
    definition.linkedAppearance = appearance === "active" || appearance === "reference" ? appearance : standard;
  }
  if (minor >= 7) {
    if (archive.bool(path !== "")) {
      const stored = fileReferenceLayout(archive, file ?? new ON_FileReference());
      if (file) definition.linkedFile = stored;
    }
    // Layer settings in a form that was given up, and that openNURBS ignores.
    if (archive.reading) archive.skip(archive.remaining);
    else archive.bool(false);
  } else if (file) loseFields(archive, "structure", file, new ON_FileReference(), ["embeddedFileId"], "its link's");
  if (!archive.reading && definition.linkedLayerSettings)
    archive.lose("structure", "the settings of its linked layers");
}

function definitionLayout(archive: Archive, definition: Definition): void {
  if (!archive.reading && !isLinked(definition) && pathOf(definition)) {
    archive.lose("structure", `its linked file, since the block is ${definition.updateType}`);
  }
  const { archiveVersion, openNurbsVersion } = archive;
  // A chunk starts with a zero byte, and a packed version does not.
  const isPacked =
    archiveVersion < 60 ||
    (archiveVersion === 60 && (openNurbsVersion <= LAST_PACKED_BUILD || (archive.reading && archive.peekUint8() > 0)));
  if (isPacked) packedLayout(archive, definition);
  else modernLayout(archive, definition);
}

/** Rhino 5 keeps a linked file's other path, full or relative, in user data. */
const SECOND_PATH_DATA: BuiltInData<Definition> = {
  classId: "f42d9671-21eb-4692-9b9a-bc3507ff28f5",
  pluginId: OPENNURBS_5_ID,
  layout(archive, { linkedFile }) {
    archive.versionedChunk({ major: 1, minor: 0 }, () => {
      const path = archive.string(linkedFile?.relativePath ?? "").trim();
      const key = archive.bool(true) ? "relativePath" : "fullPath";
      if (linkedFile) linkedFile[key] ||= path;
    });
  },
};

function needsSecondPath(definition: Definition, { archiveVersion }: Archive): boolean {
  const file = definition.linkedFile;
  return archiveVersion < 60 && isLinked(definition) && Boolean(file?.fullPath && file.relativePath);
}

export const instanceDefinitionClasses: ClassSet<ON_InstanceDefinition> = /* @__PURE__ */ new ClassSet(
  "a block definition",
  () => [
    defineClass(ON_InstanceDefinition, ["26f8bff6-2618-417f-a158-153d64a94989"], definitionLayout, {
      afterRead: (definition, reader) => readBuiltInData(reader, SECOND_PATH_DATA, definition),
      extraUserData: (definition, writer) =>
        needsSecondPath(definition, writer) ? [makeBuiltInData(writer, SECOND_PATH_DATA, definition)] : [],
    }),
  ],
);
