import type { ON_UUID } from "../../bytes/uuid";
import { isOpenNurbsError } from "../../errors";
import { TABLE_KINDS, type TableName, tablesHolding } from "../file/table-kinds";
import type { ONX_Model } from "../model";

/**
 * What has this id in a table other than `own`, as a noun. openNURBS keeps the ids of all tables in one list, and
 * gives a new one to whatever comes second. A table that cannot be read is passed over.
 */
export function otherHolderOf(model: ONX_Model, id: ON_UUID, own: TableName): string | undefined {
  const holder = [...tablesHolding("components"), ...tablesHolding("objects")].find((name) => {
    try {
      return name !== own && (name === "objects" || name === "lights" ? model[name].byId(id) : model[name].hasId(id));
    } catch (error) {
      if (!isOpenNurbsError(error, "not-loaded", "corrupt", "bad-crc", "unsupported-version")) throw error;
      return false;
    }
  });
  return holder && TABLE_KINDS[holder].noun;
}
