import { Typecode } from "../archive/typecodes";
import { MESH_SETTINGS_ID, type ON_UserData } from "../archive/user-data";
import { NIL_UUID } from "../bytes/uuid";
import { meshParametersLayout, ON_MeshParameters } from "../geometry/mesh/mesh-parameters";
import { RENDERER_DATA_ID } from "../model/tables/render-content-id";
import { readable } from "../render-content/held-document";
import { MODIFIERS_PLUGIN_ID } from "../render-content/objects/mesh-modifiers";
import { objectXmlText } from "../render-content/objects/object-xml";
import { parseDocument } from "../render-content/xml/parse";
import { settledForm } from "./forms";
import { numberedMap } from "./pairing";
import type { Side } from "./side";
import { xmlForm } from "./xml";

/** The data that openNURBS decodes and writes anew is compared by its meaning, and any other by its bytes. */
function contentsOf(item: ON_UserData, side: Side): unknown {
  if (item.id === MESH_SETTINGS_ID) {
    const parameters = new ON_MeshParameters();
    item.read((reader) =>
      reader.versionedChunk({ major: 1, minor: 0 }, () =>
        reader.chunk(Typecode.anonymous, () => meshParametersLayout(reader, parameters)),
      ),
    );
    return settledForm({ ...parameters, subd: parameters.subd && { ...parameters.subd } }, parameters, side);
  }
  if (item.id !== RENDERER_DATA_ID && item.pluginId !== MODIFIERS_PLUGIN_ID) return item.toBytes();
  const { root } = parseDocument(objectXmlText(item, "user data"), "User data");
  // An older material's tie to its render content, which is a field of the material.
  const tie = root.find("render-content-manager-data/material");
  return xmlForm(root, new Set(tie && [tie]));
}

/** User data by id, without what says nothing. */
export function userDataForm(items: readonly ON_UserData[], side: Side): Map<string, unknown> {
  return numberedMap(
    items.flatMap((item): [string, unknown][] => {
      const { id, classId, pluginId, copyCount, xform } = item;
      // openNURBS drops the data of Rhino 2, which names no plug-in.
      if (pluginId === NIL_UUID && side.unset) return [];
      const { contents } = readable(() => ({ contents: contentsOf(item, side) })) ?? { contents: item.toBytes() };
      if (contents === undefined) return [];
      return [[id, { classId, pluginId, isCopied: copyCount !== 0, xform: xform.elements, contents }]];
    }),
  );
}
