// openNURBS takes a layer's parent away unless it has read that parent already. Indices in the model must not move
// under the user's feet, so it is the file that gets another order, and its records are redirected on their way out.
import { Stored } from "../../archive/stored";
import { deepClone } from "../../archive/structural";
import { dependenciesFirst } from "../../math/graph-order";
import type { WritableRecord } from "../file/records";
import type { ONX_Model } from "../model";
import { ModelObject } from "../objects/model-object";
import { type RecordFraming, type RecordParts, writeRecord } from "../objects/object-record";
import { referringGeometry } from "../references/holders";
import { checkObjectForWriting } from "../references/integrity";
import { visitReferences } from "../references/references";
import { ComponentRecord } from "../tables/component-records";
import type { ON_Layer } from "../tables/layer";

/** The index in the file of each layer that has another in the model. */
export type LayerMoves = ReadonlyMap<number, number>;

/** Undefined unless an edit has put a layer under a later one. */
export function layerMoves({ layers }: ONX_Model): LayerMoves | undefined {
  const parentsOf = ({ parentId }: ON_Layer): ON_Layer[] => [layers.byId(parentId) ?? []].flat();
  const early = layers.isLoaded ? [...layers].filter((layer) => parentsOf(layer)[0]?.index > layer.index) : [];
  if (early.length === 0) return undefined;
  const storedParents = new Map(layers.sourceComponents().map(({ id, parentId }) => [id, parentId]));
  if (early.every(({ id, parentId }) => storedParents.get(id) === parentId)) return undefined;
  const places = Array.from(layers, ({ index }) => index);
  const moves = dependenciesFirst([...layers], parentsOf).map(({ index }, i) => [index, places[i]] as const);
  return new Map(moves.filter(([from, to]) => from !== to));
}

function encoded(record: WritableRecord, write: WritableRecord["write"]): WritableRecord {
  const { sourceRecord } = record;
  return { sourceRecord, describe: () => record.describe(), copyableExcerpt: () => undefined, write };
}

export function reorderedLayers({ layers }: ONX_Model, moves: LayerMoves): WritableRecord[] {
  const records = layers.records();
  const indexOf = (record: WritableRecord): number =>
    record instanceof ComponentRecord ? record.stored.value.index : Number.NaN;
  const arrivals = new Map(records.map((record) => [moves.get(indexOf(record)), record]));
  return records.map((resident) => {
    const index = indexOf(resident);
    const record = arrivals.get(index) as ComponentRecord<ON_Layer> | undefined;
    if (!record) return resident;
    return encoded(record, (writer) => {
      layers.setup.checkForWriting(record.stored, writer);
      record.stored.codec.write(writer, Object.assign(record.stored.value.clone(), { index }));
    });
  });
}

/** The objects' records, with those that name a moved layer encoded from redirected copies. */
export function* redirectedObjects(
  model: ONX_Model,
  records: Iterable<WritableRecord>,
  framing: RecordFraming,
  moves: LayerMoves,
): Iterable<WritableRecord> {
  const types = referringGeometry("layers");
  const redirected = <T>(stored: Stored<T>, holderOf: (value: T) => { readonly type: string }): Stored<T> => {
    const copy = deepClone(stored.peek());
    let isMoved = false;
    visitReferences(holderOf(copy), (table, target) => {
      const index = table === "layers" ? moves.get(target as number) : undefined;
      isMoved ||= index !== undefined;
      return index;
    });
    return isMoved ? Stored.of(stored.codec, copy) : stored;
  };
  const movedParts = (object: ModelObject): RecordParts | undefined => {
    const { parts } = object;
    const identity =
      parts.identity && redirected(parts.identity, (copy) => Object.assign(copy, { id: object.id }).attributes);
    const geometry = types.includes(object.storedType) ? redirected(parts.geometry, (copy) => copy) : parts.geometry;
    return identity === parts.identity && geometry === parts.geometry ? undefined : { ...parts, identity, geometry };
  };
  for (const record of records) {
    if (!(record instanceof ModelObject)) yield record;
    else {
      yield {
        ...encoded(record, (writer) => {
          checkObjectForWriting(model, record, writer);
          const parts = movedParts(record);
          if (parts) writeRecord(writer, parts, framing);
          else record.write(writer);
        }),
        copyableExcerpt: (target) => (movedParts(record) ? undefined : record.copyableExcerpt(target)),
      };
    }
  }
}
