import { readOpaqueObject } from "../../archive/class-record";
import { type ON_Object, peekUserData } from "../../archive/object";
import { rhinoVersionOf } from "../../archive/setup";
import { openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { OPENNURBS_4_ID, OPENNURBS_5_ID, OPENNURBS_6_ID } from "../../archive/user-data";
import type { ON_UUID } from "../../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { type ProgressOptions, reportProgress } from "../../progress";
import { checkModel } from "../arguments";
import { SourceTable } from "../file/file-index";
import type { ONX_Model } from "../model";
import type { ModelObject } from "../objects/model-object";
import type { BlockInfo, LayerInfo, ModelInfo, ObjectTypeInfo, PluginInfo } from "./info-types";

/** The ids under which openNURBS 4 to 8 files data of its own. */
const BUILT_IN_IDS: readonly ON_UUID[] = [
  OPENNURBS_4_ID,
  OPENNURBS_5_ID,
  OPENNURBS_6_ID,
  "523bfe6e-ef49-4b75-a8d6-253faf5044d3",
  "50ede5c9-1487-4b4c-b3aa-6840b460e3cf",
];
const LARGEST_COUNT = 5;

/** Counts what a model holds and what takes the space in its file. It keeps nothing for each object. */
export function modelInfo(model: ONX_Model, options: ProgressOptions = {}): ModelInfo {
  checkModel(model);
  checkOptions(options, PROGRESS_RULES);
  const tally = new Tally(model);
  const total = model.objects.size + model.lights.size;
  let done = 0;
  for (const table of [model.objects, model.lights]) {
    for (const object of table.peekAll()) {
      tally.add(object as ModelObject);
      reportProgress(options, ++done, total);
    }
  }
  const { unit, customName, absoluteTolerance } = model.settings.modelUnits;
  return {
    archiveVersion: model.archiveVersion,
    rhinoVersion: rhinoVersionOf(model.archiveVersion),
    application: model.properties.application.name,
    byteLength: model.sourceLength,
    unit,
    customUnitName: unit === "custom" ? customName : undefined,
    absoluteTolerance,
    objectCount: total,
    objectTypes: [...tally.types.values()].sort((a, b) => b.count - a.count),
    layers: layerTree(model, tally.objectsByLayer),
    blocks: [...tally.blocks.values()],
    plugins: [...tally.plugins.values()],
    tables: tableSizes(model),
    largestObjects: tally.largest,
  };
}

class Tally {
  readonly types = new Map<string, ObjectTypeInfo>();
  readonly objectsByLayer = new Map<number, number>();
  readonly blocks = new Map<ON_UUID, BlockInfo>();
  readonly plugins = new Map<ON_UUID, PluginInfo>();
  readonly largest: ModelInfo["largestObjects"] = [];
  readonly #pluginNames: Map<ON_UUID, string>;

  constructor({ instanceDefinitions, userTables, settings }: ONX_Model) {
    this.#pluginNames = new Map(settings.plugins.map(({ id, name }) => [id, name]));
    for (const { id, name, memberIds, linkedFile } of instanceDefinitions) {
      const linkedPath = linkedFile?.fullPath || linkedFile?.relativePath || undefined;
      this.blocks.set(id, { id, name, memberCount: memberIds.length, instanceCount: 0, linkedPath });
    }
    for (const table of userTables) this.#plugin(table.pluginId).tableBytes += table.byteLength;
  }

  add(object: ModelObject): void {
    const type = object.storedType;
    const attributes = object.peekAttributes();
    const bytes = object.sourceRecord ? object.sourceRecord.end - object.sourceRecord.start : 0;
    const ofType = this.types.get(type) ?? { type, count: 0, byteLength: 0 };
    ofType.count++;
    ofType.byteLength += bytes;
    this.types.set(type, ofType);
    this.objectsByLayer.set(attributes.layerIndex, (this.objectsByLayer.get(attributes.layerIndex) ?? 0) + 1);
    if (bytes > (this.largest[LARGEST_COUNT - 1]?.byteLength ?? 0)) {
      this.largest.push({ id: object.id, name: attributes.name, type, byteLength: bytes });
      this.largest.sort((a, b) => b.byteLength - a.byteLength).splice(LARGEST_COUNT);
    }
    const instance = type === "ON_InstanceRef" ? object.peekGeometry() : undefined;
    const block = instance?.type === "ON_InstanceRef" ? this.blocks.get(instance.definitionId) : undefined;
    if (block) block.instanceCount++;
    const { geometry } = object.parts;
    this.#addUserData(attributes as ON_Object);
    // Read as opaque, the geometry gives its user data without being decoded.
    this.#addUserData(
      geometry.excerpt && !geometry.isHeld ? readOpaqueObject(openExcerpt(geometry.excerpt)) : geometry.value,
    );
  }

  #addUserData(holder: ON_Object): void {
    for (const { pluginId, byteLength } of peekUserData(holder)) {
      if (BUILT_IN_IDS.includes(pluginId)) continue;
      const plugin = this.#plugin(pluginId);
      plugin.userDataCount++;
      plugin.userDataBytes += byteLength;
    }
  }

  #plugin(id: ON_UUID): PluginInfo {
    const plugin = this.plugins.get(id) ?? {
      id,
      name: this.#pluginNames.get(id) ?? "",
      tableBytes: 0,
      userDataCount: 0,
      userDataBytes: 0,
    };
    this.plugins.set(id, plugin);
    return plugin;
  }
}

/** Depth first, without recursion. Layers that form a ring in a damaged file come last. */
function layerTree({ layers }: ONX_Model, objectsByLayer: ReadonlyMap<number, number>): LayerInfo[] {
  const listed = new Map<object, LayerInfo>();
  const stack = [...layers.childrenOf(), ...layers].reverse().map((layer) => ({ layer, depth: 0 }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { layer, depth } = top;
    if (listed.has(layer)) continue;
    const { name, index, visible, locked } = layer;
    listed.set(layer, { name, index, depth, visible, locked, objectCount: objectsByLayer.get(index) ?? 0 });
    for (const child of [...layers.childrenOf(layer)].reverse()) stack.push({ layer: child, depth: depth + 1 });
  }
  return [...listed.values()];
}

function tableSizes({ file }: ONX_Model): ModelInfo["tables"] {
  const tables = new Map<string, ModelInfo["tables"][number]>();
  for (const section of file?.sections ?? []) {
    const isTable = section instanceof SourceTable;
    const name = isTable ? section.name : section.typecode === Typecode.userTable ? "userTables" : "other";
    const table = tables.get(name) ?? { name, recordCount: 0, byteLength: 0 };
    table.recordCount += isTable ? section.count : 1;
    table.byteLength += isTable ? section.range[1] - section.range[0] : section.end - section.start;
    tables.set(name, table);
  }
  return [...tables.values()].sort((a, b) => b.byteLength - a.byteLength);
}
