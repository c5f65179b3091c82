// rhino3dm lets a model be unfinished in ways that ours does not, and puts things right as it writes. This is the record.
import type { ModelObject, ON_Layer, ON_ModelComponent, ONX_Model } from "../../index";

/** The tables whose entries rhino3dm can delete. */
export const DELETABLE = ["layers", "materials", "linetypes", "groups", "dimStyles", "bitmaps"] as const;
export type TableName = (typeof DELETABLE)[number] | "instanceDefinitions";

export interface Pending {
  /** Entries that are deleted, but stay in their table so that the indices after them hold. */
  readonly deleted: Set<ON_ModelComponent>;
  /** What was added, which may refer to entries that never come. */
  readonly added: Set<ModelObject | ON_Layer>;
  /** The objects whose mesh was handed out, which may have been given too few normals or colours. */
  readonly meshes: Set<ModelObject>;
  /** Layers that were added before their parent, by its id. */
  readonly orphans: Map<string, ON_Layer[]>;
  /** The last number that a name got because it was taken. */
  suffix: number;
}

const records = new WeakMap<ONX_Model, Pending>();

export function pendingOf(model: ONX_Model): Pending {
  const known = records.get(model) ?? {
    deleted: new Set(),
    added: new Set(),
    meshes: new Set(),
    orphans: new Map(),
    suffix: 0,
  };
  records.set(model, known);
  return known;
}
