import {
  type ComponentTable,
  type Loss,
  type LossKind,
  NIL_UUID,
  ON_Layer,
  type ON_ModelComponent,
  type ONX_Model,
  OpenNurbsError,
  read3dm,
  type WriteOptions,
  write3dm,
} from "../../index";
import { settings } from "../core/settings";
import { partialChannels } from "../geometry/mesh-channels";
import { DELETABLE, pendingOf } from "./pending";

/** The release that rhino3dm writes for. */
export const CURRENT_VERSION = 8;
/** What a program gives up by asking for an older release. Geometry is not among it. */
const TOLERATED: LossKind[] = ["drafting", "appearance", "structure", "settings", "user-data", "unknown"];

type Change = <T extends object, Key extends keyof T>(holder: T, key: Key, value: T[Key]) => void;

/** Does to what was added what rhino3dm does as it writes: a reference to nothing becomes the default. */
export function mend(model: ONX_Model, change: Change): void {
  const { added, meshes } = pendingOf(model);
  const { layers, materials, linetypes, groups, hatchPatterns } = model;
  for (const item of added) {
    if (item instanceof ON_Layer ? !layers.has(item) : !model.objects.has(item) && !model.lights.has(item)) continue;
    const holder = item instanceof ON_Layer ? item : item.attributes;
    if (holder.materialIndex >= 0 && !materials.byIndex(holder.materialIndex)) change(holder, "materialIndex", -1);
    if (holder.linetypeIndex >= 0 && !linetypes.byIndex(holder.linetypeIndex)) change(holder, "linetypeIndex", -1);
    if (item instanceof ON_Layer) continue;
    const { attributes, geometry } = item;
    if (!layers.byIndex(attributes.layerIndex))
      change(attributes, "layerIndex", ([...layers][0] ?? layers.add({ name: "Default" })).index);
    const known = attributes.groupIndices.filter((index) => groups.byIndex(index));
    if (known.length < attributes.groupIndices.length) change(attributes, "groupIndices", known);
    if (geometry.type === "ON_Hatch" && geometry.patternIndex >= 0 && !hatchPatterns.byIndex(geometry.patternIndex))
      change(geometry, "patternIndex", -1);
  }
  for (const { geometry } of meshes) {
    if (geometry.type === "ON_Mesh")
      for (const channel of partialChannels(geometry)) change(geometry, channel, undefined);
  }
}

/** Takes entries out for good. What used them gets the default: no material, or the first layer that is left. */
export function removeEntries(model: ONX_Model, ids: ReadonlySet<string>): void {
  for (const name of DELETABLE) {
    const table: ComponentTable<ON_ModelComponent> = model[name];
    const gone = [...table].filter(({ id }) => ids.has(id));
    if (gone.length === 0) continue;
    const indices = new Set(gone.map(({ index }) => index));
    const users = [...model.objects, ...model.lights].map(({ attributes }) => attributes);
    if (name === "materials" || name === "linetypes") {
      const key = name === "materials" ? "materialIndex" : "linetypeIndex";
      for (const holder of [...users, ...model.layers]) if (indices.has(holder[key])) holder[key] = -1;
    } else if (name === "groups") {
      for (const attributes of users)
        attributes.groupIndices = attributes.groupIndices.filter((index) => !indices.has(index));
    } else if (name === "layers") {
      for (const layer of model.layers) if (ids.has(layer.parentId) && !ids.has(layer.id)) layer.parentId = NIL_UUID;
    }
    const needsOne = name === "dimStyles" || (name === "layers" && users.length > 0);
    const replacement = needsOne
      ? ([...table].find(({ id }) => !ids.has(id)) ?? table.add({ name: "Default" }))
      : undefined;
    table.remove(gone, { replacement });
  }
}

function dropUserData(model: ONX_Model): void {
  for (const { attributes, geometry } of [...model.objects, ...model.lights])
    [attributes.userData, geometry.userData] = [[], []];
  for (const { pluginId } of [...model.userTables]) model.userTables.remove(pluginId);
}

/** Without a version, a file keeps its own unless the edits need a later one. */
function write(model: ONX_Model, version: number | undefined): Uint8Array<ArrayBuffer> {
  const onLoss = ({ subject, message }: Loss): void => settings.printErr?.(`${subject}: ${message}`);
  const options: WriteOptions = version === undefined ? {} : { version, allowLoss: TOLERATED, onLoss };
  try {
    return write3dm(model, options);
  } catch (error) {
    if (version === undefined && error instanceof OpenNurbsError && error.lowestVersion)
      return write3dm(model, { version: CURRENT_VERSION });
    throw error;
  }
}

/** Writes a model, and leaves it as it was: a program may yet add the layer that an object is waiting for. */
export function save(model: ONX_Model, version?: number, keepsUserData = true): Uint8Array<ArrayBuffer> {
  const { deleted } = pendingOf(model);
  const isFinal = deleted.size === 0 && keepsUserData;
  const undo: (() => void)[] = [];
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    mend(model, (holder, key, value) => {
      const before = holder[key];
      undo.push(() => (holder[key] = before));
      holder[key] = value;
    });
    bytes = write(model, isFinal ? version : undefined);
  } finally {
    for (const step of undo) step();
  }
  if (isFinal) return bytes;
  const copy = read3dm(bytes, { borrow: true });
  // By index, since an old file stores no ids, and each reading derives them from where the records lie.
  const twins = DELETABLE.flatMap((name) =>
    [...model[name]].filter((entry) => deleted.has(entry)).map(({ index }) => copy[name].byIndex(index)?.id ?? ""),
  );
  removeEntries(copy, new Set(twins));
  if (!keepsUserData) dropUserData(copy);
  return write(copy, version);
}
