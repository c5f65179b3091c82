import type { Archive } from "../../archive/archive";
import { type Attachments, attachmentsCodec, emptyAttachments } from "../../archive/attachments";
import { fieldRun } from "../../archive/fields";
import { deepClone } from "../../archive/structural";
import { Typecode } from "../../archive/typecodes";
import { meshParametersLayout, ON_MeshParameters } from "../../geometry/mesh/mesh-parameters";
import { constructionPlaneLayout, ON_3dmConstructionPlane } from "../../geometry/views/construction-plane";
import { ON_3dmView } from "../../geometry/views/view";
import { viewLayout } from "../../geometry/views/view-layout";
import { type ON_Color, rgba } from "../../math/color";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { ATTRIBUTE_SOURCES, type AttributeSource, COLOR_SOURCES } from "../attributes/sources";
import { annotationSettingsLayout, defaultAnnotationSettings } from "./annotation-settings";
import { gridDefaultsLayout, ON_3dmConstructionPlaneGridDefaults } from "./grid-defaults";
import { type ON_PlugInRef, pluginListLayout } from "./plug-in-ref";
import { objectRecord, type RecordKind, type RecordTable, stringRecord } from "./record-table";
import { ON_3dmRenderSettings } from "./render-settings";
import { renderSettingsLayout } from "./render-settings-layout";
import { SettingsAttributes, settingsAttributesLayout } from "./settings-attributes";
import { ON_3dmUnitsAndTolerances, unitsLayout } from "./units-and-tolerances";

function numberRecord(typecode: number, absent: number): RecordKind<number> {
  return { typecode, absent: () => absent, layout: (_, value) => value };
}

function listRecord<T>(typecode: number, blank: () => T, layout: (archive: Archive, item: T) => T): RecordKind<T[]> {
  return {
    typecode,
    absent: () => [],
    layout: (archive, items) => archive.array(items, blank, (item) => layout(archive, item)),
  };
}

function viewRecordLayout(archive: Archive, owner: ON_3dmView): ON_3dmView {
  archive.chunk(Typecode.viewRecord, () => viewLayout(archive, owner), { owner });
  return owner;
}

function renderUserDataLayout(archive: Archive, value: Attachments): Attachments {
  const attachments = archive.reading ? attachmentsCodec.read(archive) : value;
  if (!archive.reading) attachmentsCodec.write(archive, value);
  archive.shortChunk(Typecode.classEnd, 0);
  return attachments;
}

/** Where a file states no page units, they are the model's. */
function absentAttributes(table: RecordTable | undefined): SettingsAttributes {
  const attributes = new SettingsAttributes();
  if (table && !table.isNew) attributes.pageUnits = deepClone(table.peek(RECORDS.units));
  return attributes;
}

function attributesLayout(archive: Archive, attributes: SettingsAttributes, table: RecordTable): void {
  if (settingsAttributesLayout(archive, attributes) < 1) attributes.pageUnits = table.original(RECORDS.units);
}

interface CurrentMaterial {
  index: number;
  source: AttributeSource;
}

interface CurrentColor {
  color: ON_Color;
  source: ON_3dmObjectAttributes["colorSource"];
}

function currentMaterialLayout(archive: Archive, current: CurrentMaterial): void {
  fieldRun(archive, current, "int32", "index");
  fieldRun(archive, current, ATTRIBUTE_SOURCES, "source");
}

function currentColorLayout(archive: Archive, current: CurrentColor): void {
  fieldRun(archive, current, "color", "color");
  fieldRun(archive, current, COLOR_SOURCES, "source");
}

const ANALYSIS_MESH = {
  computeCurvature: true,
  relativeTolerance: 0.8,
  gridAspectRatio: 0,
  gridMinCount: 16,
  textureRange: "unpacked",
} as const;
const isNew = (table: RecordTable): boolean => table.isNew;

// The type of the result is what the list says.
function listRecords() {
  const renderUserData: RecordKind<Attachments> = {
    typecode: Typecode.renderUserData,
    absent: emptyAttachments,
    layout: renderUserDataLayout,
  };
  return {
    plugins: { typecode: Typecode.pluginList, absent: (): ON_PlugInRef[] => [], layout: pluginListLayout },
    units: {
      ...objectRecord(Typecode.unitsAndTolerances, () => new ON_3dmUnitsAndTolerances(), unitsLayout),
      isNeeded: isNew,
    },
    renderMesh: objectRecord(Typecode.renderMeshSettings, () => new ON_MeshParameters(), meshParametersLayout),
    analysisMesh: objectRecord(
      Typecode.analysisMeshSettings,
      (_, table) => new ON_MeshParameters(table && ANALYSIS_MESH),
      meshParametersLayout,
    ),
    annotation: objectRecord(Typecode.annotationSettings, defaultAnnotationSettings, annotationSettingsLayout),
    namedPlanes: listRecord(
      Typecode.namedConstructionPlanes,
      () => new ON_3dmConstructionPlane(),
      constructionPlaneLayout,
    ),
    namedViews: listRecord(Typecode.namedViews, () => new ON_3dmView(), viewRecordLayout),
    views: listRecord(Typecode.views, () => new ON_3dmView(), viewRecordLayout),
    layer: { ...numberRecord(Typecode.currentLayer, 0), isNeeded: isNew },
    material: objectRecord<CurrentMaterial>(
      Typecode.currentMaterial,
      () => ({ index: -1, source: "layer" }),
      currentMaterialLayout,
    ),
    color: objectRecord<CurrentColor>(
      Typecode.currentColor,
      () => ({ color: rgba(0, 0, 0), source: "layer" }),
      currentColorLayout,
    ),
    wireDensity: numberRecord(Typecode.currentWireDensity, 1),
    render: {
      ...objectRecord(Typecode.renderSettings, () => new ON_3dmRenderSettings(), renderSettingsLayout),
      // Readers skip user data that does not follow its settings.
      isNeeded: (table: RecordTable): boolean =>
        table.peek(renderUserData).userData.length > table.original(renderUserData).userData.length,
    },
    renderUserData,
    obsolete: {
      typecode: Typecode.obsoleteSettings,
      absent: (): Uint8Array => new Uint8Array(0),
      layout: (archive: Archive, bytes: Uint8Array) =>
        archive.bytes(archive.reading ? archive.remaining : bytes.length, bytes),
    },
    grid: objectRecord(Typecode.gridDefaults, () => new ON_3dmConstructionPlaneGridDefaults(), gridDefaultsLayout),
    modelUrl: stringRecord(Typecode.modelUrl),
    textStyle: numberRecord(Typecode.currentFont, 0),
    dimStyle: numberRecord(Typecode.currentDimStyle, 0),
    attributes: {
      ...objectRecord(Typecode.settingsAttributes, (_, table) => absentAttributes(table), attributesLayout),
      isNeeded: isNew,
    },
  };
}

/** Every record of the settings table, in the order in which openNURBS writes them. */
export const RECORDS = /* @__PURE__ */ listRecords();
