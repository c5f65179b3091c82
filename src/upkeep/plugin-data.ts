import { ON_Object, peekUserData } from "../archive/object";
import type { ON_UserData } from "../archive/user-data";
import { type ON_UUID, parseUuid } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkIterable, checkString } from "../checks/values";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import type { ProgressOptions } from "../progress";
import { partsOf, recordsIn } from "./parts";

/** What {@link removePluginData} removed of one plug-in. */
export interface RemovedPluginData {
  /** The plug-in. */
  pluginId: ON_UUID;
  /** Whether it had a table. */
  hadTable: boolean;
  /** How many pieces of user data it had. */
  userDataCount: number;
  /** The size of both. */
  byteLength: number;
}

const holdersIn = (value: object): ON_Object[] => recordsIn(value).filter((record) => record instanceof ON_Object);

/**
 * Removes the tables and user data of plug-ins, wherever they are attached, and their lines in the list of plug-ins.
 * Objects of a plug-in's own class stay.
 * @param plugins The id of one, several ids, or a function that chooses by id.
 */
export function removePluginData(
  model: ONX_Model,
  plugins: ON_UUID | Iterable<ON_UUID> | ((pluginId: ON_UUID) => boolean),
  options: ProgressOptions = {},
): RemovedPluginData[] {
  checkModel(model);
  checkOptions(options, PROGRESS_RULES);
  const isChosen = chooser(plugins);
  const removed = new Map<ON_UUID, RemovedPluginData>();
  const count = ({ pluginId, byteLength }: Pick<ON_UserData, "pluginId" | "byteLength">, isTable = false): void => {
    const tally = removed.get(pluginId) ?? { pluginId, hadTable: false, userDataCount: 0, byteLength: 0 };
    tally.hadTable ||= isTable;
    tally.userDataCount += Number(!isTable);
    tally.byteLength += byteLength;
    removed.set(pluginId, tally);
  };
  const { settings, userTables } = model;
  const chosenOf = (items: readonly ON_UserData[]): ON_UserData[] => items.filter(({ pluginId }) => isChosen(pluginId));
  const edited: (() => object)[] = [];
  for (const { value, editable } of partsOf(model, options)) {
    const items = holdersIn(value).flatMap((holder) => chosenOf(peekUserData(holder)));
    for (const item of items) count(item);
    if (items.length > 0) edited.push(editable);
  }
  for (const item of chosenOf(settings.renderUserData)) count(item);
  for (const table of userTables) if (isChosen(table.pluginId)) count(table, true);
  const listed = settings.plugins.filter(({ id }) => !isChosen(id));

  const stays = ({ pluginId }: ON_UserData): boolean => !removed.has(pluginId);
  for (const holder of edited.flatMap((editable) => holdersIn(editable())))
    if (!peekUserData(holder).every(stays)) holder.userData = holder.userData.filter(stays);
  settings.renderUserData = settings.renderUserData.filter(stays);
  settings.plugins = listed;
  for (const pluginId of removed.keys()) userTables.remove(pluginId);
  return [...removed.values()];
}

function chooser(plugins: Parameters<typeof removePluginData>[1]): (pluginId: ON_UUID) => boolean {
  if (typeof plugins === "function") return plugins;
  if (typeof plugins !== "string") checkIterable(plugins, "plugins");
  const ids = new Set(
    Array.from(typeof plugins === "string" ? [plugins] : plugins, (id) => {
      checkString(id, "Each of plugins");
      return parseUuid(id);
    }),
  );
  return (pluginId) => ids.has(pluginId);
}
