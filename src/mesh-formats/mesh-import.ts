import type { Fields } from "../archive/object";
import { OpenNurbsError, type Warning } from "../errors";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { type LengthUnit, metersPerUnit } from "../math/units";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { ON_Layer } from "../model/tables/layer";
import type { ON_Material } from "../model/tables/material";
import { counted } from "../point-clouds/result";
import { nameKey, repairName } from "../text/names";
import { type Polygons, polygonMesh } from "./polygon-mesh";
import type { MeshImportResult, MeshReadOptions } from "./reading";

/** More would only bury the first ones. */
const MAX_WARNINGS = 100;
/** Rhino's usual 0.001 is a whole millimetre in metres. */
const TOLERANCE_IN_METERS = 1e-5;

/** What an object is called, and where it belongs. */
export interface Label {
  readonly name?: string;
  readonly layer?: ON_Layer;
  readonly material?: ON_Material;
}

/** Turns vectors from Y up to Z up, in place and exactly. */
export function turnZUp(vectors: Float32Array | Float64Array): void {
  for (let i = 0; i < vectors.length; i += 3) {
    const y = vectors[i + 1];
    vectors[i + 1] = 0 - vectors[i + 2];
    vectors[i + 2] = y;
  }
}

/** The model that a reader fills, and its warnings. */
export class MeshImport {
  readonly model: ONX_Model = new ONX_Model();
  readonly #warnings = new Map<string, Warning>();
  readonly #layers = new Map<string, ON_Layer>();
  #collapsed = 0;

  constructor(readonly options: MeshReadOptions) {
    this.layer("Default");
  }

  /** Sets the unit that the caller gave, or else the one that the source states. */
  setUnit(stated?: LengthUnit): void {
    const unit = this.options.unit ?? stated;
    if (!unit) this.warn({ code: "no-unit", message: "The file states no unit, so it was taken to be millimeters." });
    const { modelUnits } = this.model.settings;
    modelUnits.unit = unit ?? "millimeters";
    modelUnits.metersPerUnit = metersPerUnit(modelUnits.unit) ?? 1;
    modelUnits.absoluteTolerance = Math.min(
      modelUnits.absoluteTolerance,
      TOLERANCE_IN_METERS / modelUnits.metersPerUnit,
    );
  }

  /** Each message is given once. */
  warn(warning: Warning): void {
    const warnings = this.#warnings;
    if (warnings.size < MAX_WARNINGS && !warnings.has(warning.message)) warnings.set(warning.message, warning);
  }

  leaveOut(what: string, line?: number): void {
    this.warn({ code: "left-out", message: `Left out: ${what}.`, ...(line && { line }) });
  }

  countCollapsed(count: number): void {
    this.#collapsed += count;
  }

  mesh(polygons: Polygons): ON_Mesh | undefined {
    const { mesh, collapsed } = polygonMesh(polygons);
    this.countCollapsed(collapsed);
    return mesh;
  }

  /** The layer of this name, which is added when it is first asked for. */
  layer(given: string, parent?: ON_Layer): ON_Layer {
    const name = repairName(given.replace(/:{2,}/g, ":")) || "Layer";
    const key = `${parent?.id} ${nameKey(name)}`;
    const layer = this.#layers.get(key) ?? this.model.layers.add(new ON_Layer({ name, parentId: parent?.id }));
    this.#layers.set(key, layer);
    return layer;
  }

  attributes({ name, layer, material }: Label): Fields<ON_3dmObjectAttributes> {
    return {
      name: repairName(name || this.options.name || ""),
      layerIndex: layer?.index ?? 0,
      ...(material && { materialIndex: material.index, materialSource: "object" }),
    };
  }

  add(geometry: ON_Geometry | undefined, label: Label = {}): ModelObject | undefined {
    return geometry && this.model.objects.add(geometry, this.attributes(label));
  }

  finish(): MeshImportResult {
    if (this.#collapsed > 0) this.leaveOut(`${counted(this.#collapsed, "face")} whose corners coincide`);
    const warnings = [...this.#warnings.values()];
    if (this.model.objects.size > 0) return { model: this.model, warnings };
    const reasons = warnings.filter(({ code }) => code === "left-out").map(({ message }) => message);
    throw new OpenNurbsError("not-found", ["There is no geometry to read.", ...reasons.slice(0, 3)].join(" "));
  }
}
