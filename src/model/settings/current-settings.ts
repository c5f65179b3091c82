import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { checkInteger } from "../../checks/values";
import type { ON_Color } from "../../math/color";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { AttributeSource } from "../attributes/sources";
import { RecordTable } from "./record-table";
import type { CurrentTable } from "./settings-attributes";
import { RECORDS } from "./settings-records";

interface ComponentLookUp {
  byId(id: ON_UUID): { index: number } | undefined;
  byIndex(index: number): { id: ON_UUID } | undefined;
}

/** The part of the settings that says what Rhino gives to the next object that its user draws. */
export abstract class CurrentSettings {
  /** @internal */
  table: RecordTable = new RecordTable(Object.values(RECORDS));
  /**
   * The model's tables. Rhino 6 and later name the current entries by id, and earlier releases by index.
   * @internal
   */
  lookUp: ((table: CurrentTable) => ComponentLookUp) | undefined;

  /**
   * V8 puts a function that is written as the value of an assignment to a property among its old objects. That would
   * keep every model alive until a full collection.
   * @internal
   */
  useTables(lookUp: (table: CurrentTable) => ComponentLookUp): void {
    this.lookUp = lookUp;
  }

  /** The index of the current layer. */
  get currentLayerIndex(): number {
    return this.indexOfCurrent("layers") ?? this.table.peek(RECORDS.layer);
  }

  set currentLayerIndex(value: number) {
    this.keepIdOfCurrent("layers", value);
    this.table.set(RECORDS.layer, value);
  }

  /** The index of the current material, or -1 for the default. */
  get currentMaterialIndex(): number {
    return this.indexOfCurrent("materials") ?? this.table.peek(RECORDS.material).index;
  }

  set currentMaterialIndex(value: number) {
    this.keepIdOfCurrent("materials", value);
    this.table.get(RECORDS.material).index = value;
  }

  /** Where new objects take their material from. */
  get currentMaterialSource(): AttributeSource {
    return this.table.get(RECORDS.material).source;
  }

  set currentMaterialSource(value: AttributeSource) {
    this.table.get(RECORDS.material).source = value;
  }

  /** The index of the current linetype, or -1 for a continuous line. */
  get currentLinetypeIndex(): number {
    return this.indexOfCurrent("linetypes") ?? this.table.peek(RECORDS.attributes).linetypeIndex;
  }

  set currentLinetypeIndex(value: number) {
    this.keepIdOfCurrent("linetypes", value);
    this.table.get(RECORDS.attributes).linetypeIndex = value;
  }

  /** Where new objects take their linetype from. */
  get currentLinetypeSource(): AttributeSource {
    return this.table.get(RECORDS.attributes).linetypeSource;
  }

  set currentLinetypeSource(value: AttributeSource) {
    this.table.get(RECORDS.attributes).linetypeSource = value;
  }

  /** The index of the current dimension style. */
  get currentDimStyleIndex(): number {
    return this.indexOfCurrent("dimStyles") ?? this.table.peek(RECORDS.dimStyle);
  }

  set currentDimStyleIndex(value: number) {
    this.keepIdOfCurrent("dimStyles", value);
    this.table.set(RECORDS.dimStyle, value);
  }

  /** The index of the current text style, which matters up to Rhino 5. */
  get currentTextStyleIndex(): number {
    return this.indexOfCurrent("textStyles") ?? this.table.peek(RECORDS.textStyle);
  }

  set currentTextStyleIndex(value: number) {
    this.keepIdOfCurrent("textStyles", value);
    this.table.set(RECORDS.textStyle, value);
  }

  /** The colour of new objects. */
  get currentColor(): ON_Color {
    return this.table.get(RECORDS.color).color;
  }

  set currentColor(value: ON_Color) {
    this.table.get(RECORDS.color).color = value;
  }

  /** Where new objects take their colour from. */
  get currentColorSource(): ON_3dmObjectAttributes["colorSource"] {
    return this.table.get(RECORDS.color).source;
  }

  set currentColorSource(value: ON_3dmObjectAttributes["colorSource"]) {
    this.table.get(RECORDS.color).source = value;
  }

  /** The print colour of new objects. */
  get currentPlotColor(): ON_Color {
    return this.table.get(RECORDS.attributes).plotColor;
  }

  set currentPlotColor(value: ON_Color) {
    this.table.get(RECORDS.attributes).plotColor = value;
  }

  /** Where new objects take their print colour from. */
  get currentPlotColorSource(): ON_3dmObjectAttributes["plotColorSource"] {
    return this.table.get(RECORDS.attributes).plotColorSource;
  }

  set currentPlotColorSource(value: ON_3dmObjectAttributes["plotColorSource"]) {
    this.table.get(RECORDS.attributes).plotColorSource = value;
  }

  /** How many isocurves new surfaces show. */
  get currentWireDensity(): number {
    return this.table.get(RECORDS.wireDensity);
  }

  set currentWireDensity(value: number) {
    this.table.set(RECORDS.wireDensity, value);
  }

  /** @internal */
  currentIds(): Record<CurrentTable, ON_UUID> | undefined {
    return this.table.get(RECORDS.attributes).currentIds;
  }

  /** @internal */
  indexOfCurrent(table: CurrentTable): number | undefined {
    const id = this.table.peek(RECORDS.attributes).currentIds?.[table] ?? NIL_UUID;
    return id === NIL_UUID ? undefined : this.lookUp?.(table).byId(id)?.index;
  }

  /** @internal */
  keepIdOfCurrent(table: CurrentTable, index: number): void {
    checkInteger(index, `An index into the ${table}`, -1);
    const ids = this.table.get(RECORDS.attributes).currentIds;
    if (ids) ids[table] = this.lookUp?.(table).byIndex(index)?.id ?? NIL_UUID;
  }
}
