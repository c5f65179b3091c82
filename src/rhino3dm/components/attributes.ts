import {
  type AttributeSource,
  NIL_UUID,
  ON_3dmObjectAttributes,
  type ON_Light,
  transformAttributes,
} from "../../index";
import { CommonObject } from "../core/common-object";
import { choice, numberOf } from "../core/enumeration";
import { withFields } from "../core/fields";
import { PLACE, unwrap, wrap } from "../core/handle";
import { type Color, color, flag, fromColor, id, integer, number, text, toId, toInteger, toText } from "../core/values";
import {
  ActiveSpace,
  ObjectColorSource,
  ObjectDecoration,
  ObjectLinetypeSource,
  ObjectMaterialSource,
  ObjectMode,
  ObjectPlotColorSource,
  ObjectPlotWeightSource,
} from "../enums";
import type { File3dm } from "../file/file3dm";
import type { File3dmDecalTable } from "../render/decals";
import type { File3dmMeshModifiers } from "../render/mesh-modifiers";
import { type Transform, toXform } from "../shapes/transform";

type Attributes = ON_3dmObjectAttributes;

const SOURCES = "layer object parent=3";
/** The display mode that stands for "hidden in this detail". */
const HIDDEN_IN_DETAIL_ID = "1403a7e4-e7ad-4a01-a2aa-41dae6be7ecb";

const mode = choice<"ObjectMode", Attributes["mode"]>(ObjectMode, "normal locked=2 definition-member");

/** All about an object that is not its geometry. */
export class ObjectAttributes extends withFields(CommonObject<Attributes>, {
  url: text,
  visible: flag,
  castsShadows: flag,
  receivesShadows: flag,
  linetypeSource: choice<"ObjectLinetypeSource", AttributeSource>(ObjectLinetypeSource, SOURCES),
  colorSource: choice<"ObjectColorSource", Attributes["colorSource"]>(
    ObjectColorSource,
    "layer object material parent",
  ),
  plotColorSource: choice<"ObjectPlotColorSource", Attributes["plotColorSource"]>(
    ObjectPlotColorSource,
    "layer object display parent",
  ),
  plotWeightSource: choice<"ObjectPlotWeightSource", AttributeSource>(ObjectPlotWeightSource, SOURCES),
  materialSource: choice<"ObjectMaterialSource", AttributeSource>(ObjectMaterialSource, SOURCES),
  layerIndex: integer,
  materialIndex: integer,
  objectColor: [color, "color"],
  plotColor: color,
  displayOrder: integer,
  plotWeight: number,
  objectDecoration: [
    choice<"ObjectDecoration", Attributes["decoration"]>(
      ObjectDecoration,
      "none start-arrowhead=8 end-arrowhead=16 both-arrowheads=24",
    ),
    "decoration",
  ],
  wireDensity: integer,
  viewportId: id,
  activeSpace: [choice<"ActiveSpace", Attributes["space"]>(ActiveSpace, "none model page"), "space"],
}) {
  constructor() {
    super(new ON_3dmObjectAttributes());
  }

  /** An old file names only the light itself. */
  get name(): string {
    const { model, object } = this[PLACE];
    return this.inner.name || (object && model?.lights.has(object) && (object.geometry as ON_Light).name) || "";
  }

  set name(name: string) {
    this.inner.name = toText(name);
  }

  get id(): string {
    return this[PLACE].object?.id ?? NIL_UUID;
  }

  override get isValidWithLog(): [boolean, string] {
    return this.id === NIL_UUID ? [false, "It has no id.\n"] : [true, ""];
  }

  get mode(): ObjectMode {
    return this.visible || this.isInstanceDefinitionObject ? mode.give(this.inner.mode) : ObjectMode.Hidden;
  }

  set mode(value: ObjectMode) {
    const isHidden = numberOf(value) === ObjectMode.Hidden.value;
    Object.assign(this.inner, { mode: isHidden ? "normal" : mode.take(value), visible: !isHidden });
  }

  get isInstanceDefinitionObject(): boolean {
    return this.inner.mode === "definition-member";
  }

  get groupCount(): number {
    return this.inner.groupIndices.length;
  }

  transform(transform: Transform): boolean {
    this.inner = transformAttributes(this.inner, toXform(transform));
    return true;
  }

  hasDisplayModeOverride(viewportId: string): boolean {
    const refs = this.inner.displayMaterials;
    const found =
      refs.find((ref) => ref.viewportId === toId(viewportId)) ?? refs.find((ref) => ref.viewportId === NIL_UUID);
    return !!found && found.displayMaterialId !== HIDDEN_IN_DETAIL_ID;
  }

  drawColor(file?: File3dm | null): Color {
    const model = file ? unwrap("File3dm", file) : undefined;
    const { colorSource, layerIndex, materialIndex, color } = this.inner;
    if (colorSource === "object") return fromColor(color);
    const found =
      colorSource === "material"
        ? model?.materials.byIndex(materialIndex)?.diffuseColor
        : model?.layers.byIndex(layerIndex)?.color;
    return fromColor(found ?? color);
  }

  decals(): File3dmDecalTable {
    return wrap("File3dmDecalTable", this);
  }

  meshModifiers(): File3dmMeshModifiers {
    return wrap("File3dmMeshModifiers", this);
  }

  getGroupList(): number[] {
    return [...this.inner.groupIndices];
  }

  addToGroup(index: number): void {
    const { groupIndices } = this.inner;
    if (index >= 0 && !groupIndices.includes(toInteger(index))) groupIndices.push(toInteger(index));
  }

  removeFromGroup(index: number): void {
    this.inner.groupIndices = this.inner.groupIndices.filter((other) => other !== toInteger(index));
  }

  removeFromAllGroups(): void {
    this.inner.groupIndices = [];
  }
}
