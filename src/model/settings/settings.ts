import type { Traits } from "../../archive/object";
import type { ArchiveVersions } from "../../archive/setup";
import type { ON_UserData } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_MeshParameters } from "../../geometry/mesh/mesh-parameters";
import type { ON_3dmConstructionPlane } from "../../geometry/views/construction-plane";
import type { ON_3dmView } from "../../geometry/views/view";
import type { ON_3dPoint } from "../../math/vector";
import { setPart } from "../../owner";
import { membersOf, printAs } from "../../print-as";
import type { SourceRecord, WritableRecord } from "../file/records";
import type { ON_3dmAnnotationSettings } from "./annotation-settings";
import { CurrentSettings } from "./current-settings";
import type { ON_EarthAnchorPoint } from "./earth-anchor";
import type { ON_3dmConstructionPlaneGridDefaults } from "./grid-defaults";
import type { ON_PlugInRef } from "./plug-in-ref";
import { type RecordKind, RecordTable } from "./record-table";
import type { ON_3dmRenderSettings } from "./render-settings";
import type { LinkedBlockUpdate } from "./settings-attributes";
import { RECORDS } from "./settings-records";
import type { ON_3dmUnitsAndTolerances } from "./units-and-tolerances";

/** A model's units, views and other settings. Each member is decoded when it is first asked for. */
export class ON_3dmSettings extends CurrentSettings {
  /** @internal */
  static fromSource(records: readonly SourceRecord[], versions?: ArchiveVersions): ON_3dmSettings {
    const settings = new ON_3dmSettings();
    settings.table = new RecordTable(Object.values(RECORDS), records, versions);
    return settings;
  }

  /** Starts with the settings of a new model. */
  constructor() {
    super();
    printAs<object>(ON_3dmSettings, membersOf);
  }

  /** @internal */
  toJSON(): object {
    return membersOf(this);
  }

  /** The unit and tolerances of the model. */
  get modelUnits(): ON_3dmUnitsAndTolerances {
    return this.table.get(RECORDS.units);
  }

  set modelUnits(value: ON_3dmUnitsAndTolerances) {
    this.table.set(RECORDS.units, value);
  }

  /** The unit and tolerances of layouts. */
  get pageUnits(): ON_3dmUnitsAndTolerances {
    return this.table.get(RECORDS.attributes).pageUnits;
  }

  set pageUnits(value: ON_3dmUnitsAndTolerances) {
    setPart(this.table.get(RECORDS.attributes), "pageUnits", value);
  }

  /** Rhino's open views, and the layouts. */
  get views(): ON_3dmView[] {
    return this.table.get(RECORDS.views);
  }

  set views(value: ON_3dmView[]) {
    this.table.set(RECORDS.views, value);
  }

  /** The views that are layouts. To add or remove one, edit {@link views}. */
  get layouts(): readonly ON_3dmView[] {
    return this.views.filter((view) => view.kind === "page");
  }

  /** The id of the active view's viewport, or the nil id. */
  get activeViewId(): ON_UUID {
    return this.table.get(RECORDS.attributes).activeViewId;
  }

  set activeViewId(value: ON_UUID) {
    this.table.get(RECORDS.attributes).activeViewId = value;
  }

  /** The views that were saved by name. */
  get namedViews(): ON_3dmView[] {
    return this.table.get(RECORDS.namedViews);
  }

  set namedViews(value: ON_3dmView[]) {
    this.table.set(RECORDS.namedViews, value);
  }

  /** The construction planes that were saved by name. */
  get namedConstructionPlanes(): ON_3dmConstructionPlane[] {
    return this.table.get(RECORDS.namedPlanes);
  }

  set namedConstructionPlanes(value: ON_3dmConstructionPlane[]) {
    this.table.set(RECORDS.namedPlanes, value);
  }

  /** The model's place on the earth. */
  get earthAnchor(): ON_EarthAnchorPoint {
    return this.table.get(RECORDS.attributes).earthAnchor;
  }

  set earthAnchor(value: ON_EarthAnchorPoint) {
    setPart(this.table.get(RECORDS.attributes), "earthAnchor", value);
  }

  /** The point by which the model is placed when it is inserted as a block. */
  get modelBasePoint(): ON_3dPoint {
    return this.table.get(RECORDS.attributes).modelBasePoint;
  }

  set modelBasePoint(value: ON_3dPoint) {
    setPart(this.table.get(RECORDS.attributes), "modelBasePoint", value);
  }

  /** A web address for the model, or an empty string. */
  get modelUrl(): string {
    return this.table.get(RECORDS.modelUrl);
  }

  set modelUrl(value: string) {
    this.table.set(RECORDS.modelUrl, value);
  }

  /** How Rhino meshes surfaces for display. */
  get renderMesh(): ON_MeshParameters {
    return this.table.get(RECORDS.renderMesh);
  }

  set renderMesh(value: ON_MeshParameters) {
    this.table.set(RECORDS.renderMesh, value);
  }

  /** The values that Rhino's custom mesh option remembers. */
  get customRenderMesh(): ON_MeshParameters {
    return this.table.get(RECORDS.attributes).customRenderMesh;
  }

  set customRenderMesh(value: ON_MeshParameters) {
    setPart(this.table.get(RECORDS.attributes), "customRenderMesh", value);
  }

  /** How Rhino meshes surfaces for analysis. */
  get analysisMesh(): ON_MeshParameters {
    return this.table.get(RECORDS.analysisMesh);
  }

  set analysisMesh(value: ON_MeshParameters) {
    this.table.set(RECORDS.analysisMesh, value);
  }

  /** How annotations and hatches are scaled. */
  get annotation(): ON_3dmAnnotationSettings {
    return this.table.get(RECORDS.annotation);
  }

  set annotation(value: ON_3dmAnnotationSettings) {
    this.table.set(RECORDS.annotation, value);
  }

  /** The grid of new views. */
  get gridDefaults(): ON_3dmConstructionPlaneGridDefaults {
    return this.table.get(RECORDS.grid);
  }

  set gridDefaults(value: ON_3dmConstructionPlaneGridDefaults) {
    this.table.set(RECORDS.grid, value);
  }

  /** The settings that all renderers share. */
  get render(): ON_3dmRenderSettings {
    return this.table.get(RECORDS.render);
  }

  set render(value: ON_3dmRenderSettings) {
    this.table.set(RECORDS.render, value);
  }

  /** Data that plug-ins attached to the render settings. */
  get renderUserData(): ON_UserData[] {
    return this.table.get(RECORDS.renderUserData).userData;
  }

  set renderUserData(value: ON_UserData[]) {
    setPart(this.table.get(RECORDS.renderUserData), "userData", value);
  }

  /** The plug-ins that may have saved data in the file. */
  get plugins(): ON_PlugInRef[] {
    return this.table.get(RECORDS.plugins);
  }

  set plugins(value: ON_PlugInRef[]) {
    this.table.set(RECORDS.plugins, value);
  }

  /** The factor on the patterns of linetypes in model views. */
  get linetypeDisplayScale(): number {
    return this.table.get(RECORDS.attributes).linetypeDisplayScale;
  }

  set linetypeDisplayScale(value: number) {
    this.table.get(RECORDS.attributes).linetypeDisplayScale = value;
  }

  /** Whether Rhino saves texture images inside the file. */
  get embedTextures(): boolean {
    return this.table.get(RECORDS.attributes).embedTextures;
  }

  set embedTextures(value: boolean) {
    this.table.get(RECORDS.attributes).embedTextures = value;
  }

  /** What Rhino does when it finds that linked blocks have changed. */
  get linkedBlockUpdate(): LinkedBlockUpdate {
    return this.table.get(RECORDS.attributes).linkedBlockUpdate;
  }

  set linkedBlockUpdate(value: LinkedBlockUpdate) {
    this.table.get(RECORDS.attributes).linkedBlockUpdate = value;
  }

  /** @internal */
  records(writer: ON_BinaryArchiveWriter, movedLayerIndex?: number): Iterable<WritableRecord> {
    const overrides = new Map<RecordKind<unknown>, unknown>();
    // Rhino 5 knows only the indices, which later releases do not keep up to date.
    if (writer.archiveVersion < 60 && this.table.versions.archiveVersion >= 60) {
      overrides
        .set(RECORDS.layer, this.currentLayerIndex)
        .set(RECORDS.dimStyle, Math.max(0, this.currentDimStyleIndex));
      overrides.set(RECORDS.material, { ...this.table.peek(RECORDS.material), index: this.currentMaterialIndex });
    }
    if (movedLayerIndex !== undefined) overrides.set(RECORDS.layer, movedLayerIndex);
    return this.table.records(writer, overrides);
  }

  /** @internal */
  traits(): Traits<ON_3dmSettings> {
    return {
      references: {
        currentLayerIndex: "layers?",
        currentMaterialIndex: "materials?",
        currentLinetypeIndex: "linetypes?",
        currentDimStyleIndex: "dimStyles?",
        currentTextStyleIndex: "textStyles?",
        annotation: { dimensionLayerId: "layers?" },
      },
    };
  }
}
