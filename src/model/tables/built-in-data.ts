import type { Archive } from "../../archive/archive";
import { findUserData, type ON_Object, takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { builtInUserData, type ON_UserData } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { isOpenNurbsError } from "../../errors";

/** User data of openNURBS's own that stands for fields of a table entry. */
export interface BuiltInData<T> {
  readonly classId: ON_UUID;
  readonly pluginId: ON_UUID;
  layout(archive: Archive, owner: T): void;
}

/** A symbol, so that entries which differ only in how often Rhino copied them compare as equal. */
const COPY_COUNT = Symbol("copy count");

type Owner = ON_Object & { [COPY_COUNT]?: number };

/** Turns the user data into fields. If it cannot be read it stays user data, and the entry is still usable. */
export function readBuiltInData<T extends Owner>(reader: ON_BinaryArchiveReader, data: BuiltInData<T>, owner: T): void {
  const item = findUserData(owner, data.classId);
  if (!item) return;
  try {
    item.read((contents) => data.layout(contents, owner));
  } catch (error) {
    if (!isOpenNurbsError(error, "corrupt", "unsupported-version")) throw error;
    reader.warn("opaque-user-data", `${error.message} The user data ${item.id} is kept as it is.`);
    return;
  }
  takeUserData(owner, data.classId);
  owner[COPY_COUNT] = item.copyCount;
}

export function makeBuiltInData<T extends Owner>(
  writer: ON_BinaryArchiveWriter,
  data: BuiltInData<T>,
  owner: T,
): ON_UserData {
  const item = builtInUserData(writer, data.classId, data.pluginId, (contents) => data.layout(contents, owner));
  item.copyCount = owner[COPY_COUNT] ?? 1;
  return item;
}
