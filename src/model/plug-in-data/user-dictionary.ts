import { ON_Object } from "../../archive/object";
import type { ON_UUID } from "../../bytes/uuid";
import { checkClass } from "../../checks/values";
import { isOpenNurbsError } from "../../errors";
import { ON_ArchivableDictionary } from "./dictionary";

/** RhinoCommon's class behind `CommonObject.UserDictionary`. */
const SHARED_DICTIONARY_ID: ON_UUID = "2544a64e-220d-4d65-b8d4-611bb57b46c7";
/** RhinoCommon files it under Rhino 5's id in every release. */
const RHINO_5_ID: ON_UUID = "60515f84-8f7f-41da-801d-1c87e32f88f5";

/** A copy of what RhinoCommon calls an object's `UserDictionary`, empty if it has none. Store edits with {@link setUserDictionary}. */
export function getUserDictionary(object: ON_Object): ON_ArchivableDictionary {
  checkClass(object, "object", ON_Object, "geometry, attributes or another ON_Object");
  return object.getUserData(SHARED_DICTIONARY_ID)?.read(ON_ArchivableDictionary.read) ?? new ON_ArchivableDictionary();
}

/** Stores a copy of a dictionary as an object's user dictionary. An empty one removes it, as in RhinoCommon. */
export function setUserDictionary(object: ON_Object, dictionary: ON_ArchivableDictionary): void {
  checkClass(object, "object", ON_Object, "geometry, attributes or another ON_Object");
  checkClass(dictionary, "dictionary", ON_ArchivableDictionary, "an ON_ArchivableDictionary");
  if (dictionary.size === 0) {
    object.removeUserData(SHARED_DICTIONARY_ID);
    return;
  }
  const old = object.getUserData(SHARED_DICTIONARY_ID);
  // Newer geometry, and entries of unknown types, may not fit the layout that suits every file.
  const versions = [undefined, ...(old ? [old.archiveVersion] : []), 80];
  for (const [attempt, archiveVersion] of versions.entries()) {
    try {
      const options = { pluginId: RHINO_5_ID, classId: SHARED_DICTIONARY_ID, archiveVersion };
      const item = object.setUserData(options, (writer) => dictionary.write(writer));
      if (old) item.xform = old.xform;
      return;
    } catch (error) {
      if (attempt === versions.length - 1 || !isOpenNurbsError(error, "would-lose-data", "invalid-data")) throw error;
    }
  }
}
