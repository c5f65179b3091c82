import { idOf, nameOf, topLevelContents } from "../render-content/content/elements";
import { peekDocument, readable } from "../render-content/held-document";
import type { XmlElement } from "../render-content/xml/element";
import type { Item } from "./items";
import type { Side } from "./side";
import { xmlForm } from "./xml";

/** The renderer's document, unless it cannot be read. Then its table is compared as any plug-in's. */
export function renderRoot({ model }: Side): XmlElement | undefined {
  return readable(() => peekDocument(model).root);
}

export function renderSettingsForm(side: Side): unknown {
  const root = renderRoot(side);
  if (!root) return undefined;
  return xmlForm(root, new Set(topLevelContents(root)));
}

export function renderContentItems(side: Side): Item[] {
  const root = renderRoot(side);
  return (root ? topLevelContents(root) : []).map((content) => ({
    name: nameOf(content),
    id: idOf(content),
    form() {
      const xml = xmlForm(content);
      if (xml instanceof Map) xml.delete("@instance-name");
      // openNURBS names content that has no name.
      return { name: nameOf(content) || side.unset, xml };
    },
  }));
}
