import type { ON_UUID } from "../../bytes/uuid";
import { AlikeIndex } from "../../model/tables/alike-index";
import { DOCUMENT } from "../settings/setting-fields";
import type { XmlElement } from "../xml/element";
import { familyOf, idOf, nameOf, topLevelContents } from "./elements";

/** Equal for `Oak` and the `Oak 01` that an earlier import made of it. */
export function stemOf(content: XmlElement): string {
  return `${content.name} ${nameOf(content)
    .replace(/( \d{2,})+$/, "")
    .toLowerCase()}`;
}

/** Look-ups into a document's content, as it was at one revision. */
export class ContentIndex {
  revision: number;
  readonly byId = new Map<ON_UUID, XmlElement>();
  /** The content at the top level. */
  readonly byStem = new AlikeIndex<XmlElement>();
  /** The names at the top level, in lower case. */
  readonly names = new Set<string>();
  /** For a name that was taken, the number that was last put after it. */
  readonly lastSuffixes = new Map<string, number>();

  constructor(root: XmlElement) {
    this.revision = root.revision;
    this.add(topLevelContents(root));
  }

  add(tops: readonly XmlElement[]): void {
    for (const content of [...tops, ...tops.flatMap(familyOf)]) {
      const id = idOf(content);
      if (!this.byId.has(id)) this.byId.set(id, content);
    }
    for (const content of tops) {
      this.byStem.add(stemOf(content), content);
      this.names.add(nameOf(content).toLowerCase());
    }
  }
}

/** Kept until any edit but `addTopLevel`, so that a loop of imports or additions is not quadratic. */
const indexes = /* @__PURE__ */ new WeakMap<XmlElement, ContentIndex>();

export function contentIndex(root: XmlElement): ContentIndex {
  const kept = indexes.get(root);
  const index = kept?.revision === root.revision ? kept : new ContentIndex(root);
  indexes.set(root, index);
  return index;
}

/** All of a document's content by id. Of two with one id, the first counts. */
export function contentsById(root: XmlElement): ReadonlyMap<ON_UUID, XmlElement> {
  return contentIndex(root).byId;
}

/** Puts content at the top level, under a name that no other has, as Rhino wants. */
export function addTopLevel(root: XmlElement, content: XmlElement): XmlElement {
  const index = contentIndex(root);
  const stem = nameOf(content);
  let name = stem;
  for (let n = index.lastSuffixes.get(stem) ?? 1; name && index.names.has(name.toLowerCase()); n++) {
    name = `${stem} ${String(n).padStart(2, "0")}`;
    index.lastSuffixes.set(stem, n);
  }
  content.setAttribute("instance-name", name);
  content.setAttribute("child-slot-name", undefined);
  const isNew = familyOf(content).every((piece) => !index.byId.has(idOf(piece)));
  root.obtain(`${DOCUMENT}/${content.name}-section`).add(content);
  if (isNew) {
    index.add([content]);
    index.revision = root.revision;
  }
  return content;
}
