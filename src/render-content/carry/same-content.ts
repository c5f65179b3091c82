import { crc32 } from "../../bytes/crc";
import { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import { isUuid, type ON_UUID } from "../../bytes/uuid";
import type { ONX_Model } from "../../model/model";
import { findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { memo } from "../../scene/memo";
import { childAt, childrenOf, isContent, slotOf, typeIdOf } from "../content/elements";
import type { XmlElement } from "../xml/element";
import { PARAMETER_LISTS, parametersOf, valuesIn } from "../xml/parameters";
import type { RenderValue } from "../xml/values";

/** Rhino prints some numbers with six decimals only. */
const PRINT_NOISE = 1e-6;
const FILE_NAME = /^[^<>\n]*\.[a-z]\w{1,5}$/i;

/** True for a value that may be the path of a file, under whatever name a plug-in keeps it. */
export function mayBePath(value: unknown): value is string {
  return typeof value === "string" && value.length < 4096 && FILE_NAME.test(value);
}

/** Content, and the model that holds its images. */
export interface Located {
  readonly content: XmlElement;
  readonly model: ONX_Model;
}

function sameValue(a: RenderValue, b: RenderValue): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= PRINT_NOISE * Math.max(1, Math.abs(a));
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  const [first, second] = [Object.values(a), Object.values(b)];
  return first.length === second.length && first.every((part, i) => sameValue(part, second[i]));
}

function otherNodes(content: XmlElement): string {
  const others = content.children.filter(
    (node) => !isContent(node) && ![...PARAMETER_LISTS, "simulation"].includes(node.name),
  );
  return others.join("").replace(/>\s+</g, "><");
}

/** Compares content whatever its names and ids, with each embedded image standing for itself and not for its path. */
export class ContentComparer {
  readonly #sameId: (id: ON_UUID) => ON_UUID;

  /** The digest of an embedded file, or undefined for a path that is not embedded. */
  readonly digestsOf = memo((model: ONX_Model) =>
    memo((path: string) => {
      const file = findEmbeddedFile(model, path);
      return file && ON_SHA1_Hash.bufferContentHash(file.toBytes()).toString();
    }),
  );

  /** @param sameId What an id in the first content is called in the second. */
  constructor(sameId: (id: ON_UUID) => ON_UUID) {
    this.#sameId = sameId;
  }

  same(a: Located, b: Located): boolean {
    const children = childrenOf(a.content);
    return (
      typeIdOf(a.content) === typeIdOf(b.content) &&
      children.length === childrenOf(b.content).length &&
      otherNodes(a.content) === otherNodes(b.content) &&
      this.#sameParameters(a, b) &&
      children.every((content) => {
        const other = childAt(b.content, slotOf(content));
        return other !== undefined && this.same({ ...a, content }, { ...b, content: other });
      })
    );
  }

  /** Text that content nearly always shares if it is the same, and that most other content does not. */
  printOf({ content, model }: Located): string {
    const values = Array.from(valuesIn(parametersOf(content)), ([name, value]) => {
      if (typeof value === "string" && isUuid(value)) return name;
      const plain = (_: string, part: unknown): unknown => (typeof part === "number" ? part.toFixed(5) : part);
      return name + (mayBePath(value) ? (this.digestsOf(model)(value) ?? value) : JSON.stringify(value, plain));
    });
    const slots = childrenOf(content).map((child) => slotOf(child) + this.printOf({ content: child, model }));
    const text = [typeIdOf(content), otherNodes(content), ...values.sort(), ...slots.sort()].join();
    return `${crc32(new TextEncoder().encode(text))}`;
  }

  #sameParameters(a: Located, b: Located): boolean {
    const lists = [a, b].map(({ content }) => parametersOf(content));
    const [mine, theirs] = lists.map(valuesIn);
    // A later Rhino, which the other form of list tells, adds parameters to content that it loads.
    const mayDiffer = lists[0]?.name !== lists[1]?.name;
    if (!mayDiffer && mine.size !== theirs.size) return false;
    return [...mine].every(([name, value]) => {
      const other = theirs.get(name);
      if (other === undefined) return mayDiffer;
      if (mayBePath(value) && mayBePath(other)) {
        return (this.digestsOf(a.model)(value) ?? value) === (this.digestsOf(b.model)(other) ?? other);
      }
      return sameValue(value, other) || (typeof value === "string" && this.#sameId(value) === other);
    });
  }
}
