import { type ON_Object, peekUserData } from "../../archive/object";
import type { ON_UUID } from "../../bytes/uuid";
import { type ProgressOptions, reportProgress } from "../../progress";
import { tablesHolding } from "../file/table-kinds";
import type { ONX_Model } from "../model";

/** All of a model's user data that has one id. */
export interface UserDataTally {
  id: ON_UUID;
  pluginId: ON_UUID;
  count: number;
  byteLength: number;
}

function* holdersIn(model: ONX_Model, options: ProgressOptions): Iterable<ON_Object> {
  for (const name of tablesHolding("components")) yield* model[name];
  const total = model.objects.size + model.lights.size;
  let done = 0;
  for (const table of [model.objects, model.lights]) {
    for (const object of table.peekAll()) {
      yield* [object.peekGeometry(), object.peekAttributes()] as ON_Object[];
      reportProgress(options, ++done, total);
    }
  }
}

/** Adds up the user data on a model's components, geometry and attributes, without keeping any object decoded. */
export function countUserData(model: ONX_Model, options: ProgressOptions = {}): UserDataTally[] {
  const tallies = new Map<ON_UUID, UserDataTally>();
  for (const holder of holdersIn(model, options)) {
    for (const { id, pluginId, byteLength } of peekUserData(holder)) {
      const tally = tallies.get(id) ?? { id, pluginId, count: 0, byteLength: 0 };
      tally.count++;
      tally.byteLength += byteLength;
      tallies.set(id, tally);
    }
  }
  return [...tallies.values()];
}
