import * as on from "../../src/index";
import { rhino } from "./rhino3dm";

/** What the file does not hold as it stands in memory, or what has no bearing on shape. */
const PASSED_OVER =
  /^(type|stored|cached|hints|settings|mappingTag|view$|unused|fault|stray|userData|regionTopology|parameters$)/;
const WORDS = {
  kind: ["boundary", "mated", "seam", "singular", "outer", "inner", "slit"],
  iso: ["none", "constant-u", "constant-v", "west", "south", "east", "north"],
};

/**
 * Makes one random change to a copy: a number, a flag, a kind, or an entry of a list. Returns the copy and the path.
 * A field is picked at each level, so that short fields are hit as often as long arrays.
 */
export function mutated(geometry, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const copy = geometry.clone();
  const path = [];
  const changedNumber = (value, isWhole, siblings) =>
    isWhole
      ? pick([value + 1, Math.max(0, value - 1), 0, pick(siblings)])
      : pick([0, -value, value + 1, value - 0.1, value + 1e-3, value * (1 + 1e-6), 2 * value, pick(siblings), -1]);
  const change = (value, siblings, isWhole) => {
    if (typeof value === "boolean") return !value;
    if (typeof value === "number") return changedNumber(value, isWhole, siblings);
    if (typeof value === "string") return pick(WORDS[path.at(-1)] ?? [value]);
    if (typeof value !== "object" || !value) return value;
    if (value instanceof on.ON_Xform) return new on.ON_Xform(change([...value.elements]));
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
      const isKept = (key) => PASSED_OVER.test(key) && !(key === "parameters" && value.parameters?.length);
      const key = pick(Object.keys(value).filter((name) => !isKept(name) && value[name] !== undefined));
      if (!key) return value;
      path.push(key);
      const owner = value instanceof on.ON_Plane ? Object.assign(on.ON_Plane.worldXY, value) : value;
      owner[key] = change(
        value[key],
        [1],
        /Ind(ex|ices)$|Count$|^(order|dimension|faces|edges|faceEdges)|Tags$/.test(key),
      );
      return owner;
    }
    if (value.length === 0) return value;
    const list = value.slice();
    const at = Math.floor(random() * list.length);
    const name = path.at(-1);
    path.push(at);
    const width = { vertices: 3, points: 3 }[name];
    if (width && typeof list[0] === "number" && random() < 0.5) {
      const to = at - (at % width);
      return list.copyWithin(to, Math.max(0, to - width), to);
    }
    if (/^(trim|loop|edge|face)Indices$/.test(name) && random() < 0.3) return list.toSpliced(at, 1);
    list[at] = change(list[at], list, isWhole);
    return list;
  };
  change(copy);
  return { copy, path: path.join(".") };
}

/** The JSON of geometry, also if it has a fault that writing lets pass only in what was read so. Undefined if refused. */
function forcedJson(geometry, path) {
  for (let attempt = 0; attempt < 2; attempt++) {
    try {
      return on.objectToJson(geometry, { version: 8 });
    } catch (error) {
      if (!(error instanceof on.OpenNurbsError)) throw error;
      const [, type, fault] = /An (ON_\w+) (.*)\.$/.exec(error.message) ?? [];
      let part = geometry;
      for (const key of path.split(".")) {
        if (type && part?.type === type) part.faultWhenRead = fault;
        part = part?.[key];
      }
    }
  }
  return undefined;
}

/** rhino3dm's `[isValid, log]` for geometry that was changed at `path`, or undefined if it cannot be handed over. */
export function rhinoVerdict(geometry, path = "") {
  const json = forcedJson(geometry, path);
  const decoded = json && rhino.CommonObject.decode(json);
  const verdict = decoded?.isValidWithLog;
  decoded?.delete();
  return verdict;
}
