import { annotationText, isAnnotation, type ModelObject, type ONX_Model } from "opennurbs-ts";
import { counted } from "../format";
import type { Facts, ListedObject, Row } from "../protocol";
import { type Contents, geometryOf } from "./contents";
import { kindName } from "./names";

const MAX_NAMES = 6;
const MAX_ROWS = 200;
const MAX_TEXT_LENGTH = 2000;
const MAX_LISTED = 300;
/** Beyond this, the user text of geometry is left out, as it would all have to be decoded. */
const MAX_DECODED = 200;

const cut = (text: string): string => (text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);

function someOf(values: Iterable<string>): string {
  const names = [...new Set(values)];
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "";
  return names.slice(0, MAX_NAMES).join(", ") + more;
}

function layerPath({ layers }: ONX_Model, index: number): string {
  const layer = layers.byIndex(index);
  return layer ? layers.pathOf(layer) : "";
}

function blockName(contents: Contents, object: ModelObject): string | undefined {
  const geometry = contents.typeOf(object) === "ON_InstanceRef" ? geometryOf(object) : undefined;
  if (geometry?.type !== "ON_InstanceRef") return undefined;
  return contents.model.instanceDefinitions.byId(geometry.definitionId)?.name;
}

/** The keys that any of the objects has. Those of the attributes win over those of the geometry. */
function userTextOf(objects: readonly ModelObject[]): Row[] {
  const values = new Map<string, string[]>();
  for (const object of objects) {
    const ofGeometry = objects.length > MAX_DECODED ? [] : (geometryOf(object)?.userStrings ?? []);
    for (const [key, value] of new Map([...ofGeometry, ...object.attributes.userStrings])) {
      if (!values.has(key) && values.size < MAX_ROWS) values.set(key, []);
      values.get(key)?.push(value);
    }
  }
  return Array.from(values, ([key, all]) => {
    const share = all.length < objects.length ? ` (on ${all.length} of ${objects.length})` : "";
    return [cut(key), cut(someOf(all)) + share];
  });
}

export function factsOf(contents: Contents, objects: readonly ModelObject[]): Facts {
  const { model } = contents;
  const attributes = objects.map((object) => object.attributes);
  const one = objects.length === 1 ? objects[0] : undefined;
  const geometry = one && geometryOf(one);
  const kinds = someOf(objects.map((object) => kindName(geometry?.type ?? contents.typeOf(object))));
  const layerIndices = [...new Set(attributes.map(({ layerIndex }) => layerIndex))];
  const groups = attributes.flatMap(({ groupIndices }) => groupIndices.flatMap((i) => model.groups.byIndex(i) ?? []));
  const locked = attributes.filter(({ mode, layerIndex }) => {
    const layer = model.layers.byIndex(layerIndex);
    return mode === "locked" || (layer && [layer, ...model.layers.ancestorsOf(layer)].some((above) => above.locked));
  });
  const hasText = one && geometry && (geometry.type === "ON_TextDot" || isAnnotation(geometry));
  const rows: Row[] = [
    ["Names", one ? "" : someOf(attributes.map(({ name }) => name).filter(Boolean))],
    ["Type", kinds],
    ["Layer", someOf(layerIndices.map((index) => layerPath(model, index)))],
    ["Block", someOf(objects.flatMap((object) => blockName(contents, object) ?? []))],
    ["Group", someOf(groups.map(({ name, index }) => name || `Group ${index}`))],
    ["Text", hasText ? annotationText(model, one) : ""],
    ["Locked", locked.length === 0 ? "" : one ? "yes" : counted(locked.length, "object")],
    ["Id", one?.id ?? ""],
  ];
  return {
    title: one ? cut(one.attributes.name) || `Unnamed ${kinds.toLowerCase()}` : counted(objects.length, "object"),
    rows: rows.flatMap(([name, value]): Row[] => (value ? [[name, cut(value)]] : [])),
    userText: userTextOf(objects),
  };
}

/** The first of some objects that have all the words in their name, kind, layer, user text or id. */
export function findObjects(
  contents: Contents,
  objects: readonly ModelObject[],
  query: string,
): { listed: ListedObject[]; count: number } {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const labelOf = (object: ModelObject): string => {
    const { name, layerIndex } = object.attributes;
    const title = name || blockName(contents, object);
    return [title, kindName(contents.typeOf(object)), layerPath(contents.model, layerIndex)]
      .filter(Boolean)
      .join(" · ");
  };
  const matches = (object: ModelObject): boolean => {
    const text = [labelOf(object), ...object.attributes.userStrings].join(" ").toLowerCase();
    return words.every((word) => text.includes(word) || word === object.id);
  };
  const found = words.length > 0 ? objects.filter(matches) : objects;
  const listed = found
    .slice(0, MAX_LISTED)
    .map((object) => ({ object: contents.numberOf(object.id), label: cut(labelOf(object)) }));
  return { listed, count: found.length };
}
