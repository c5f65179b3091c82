// Compares what a client made with each library. It runs in Node and in the browser.

/** What three.js numbers or makes up for itself. */
const OWN = /^(uuid|id|version|parent|source|_listeners)$/;
const isThrees = (value) =>
  value.isObject3D || value.isMaterial || value.isBufferGeometry || value.isTexture || value.isBufferAttribute;

const shown = (value) =>
  typeof value === "object" && value ? `{${Object.keys(value).slice(0, 6)}}` : String(value).slice(0, 200);

function isClose(ours, theirs, tolerance) {
  return Object.is(ours, theirs) || Math.abs(ours - theirs) <= tolerance * Math.max(1, Math.abs(theirs));
}

/** Notes the first difference at each path, in which every index is written as `*`. */
function compare(ours, theirs, path, found, seen) {
  const note = (a, b) => {
    found[path] ??= `${a} in place of ${b}`;
  };
  if (typeof ours === "function" && typeof theirs === "function") return;
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) {
    const areNumbers = typeof ours === "number" && typeof theirs === "number";
    if (areNumbers ? !isClose(ours, theirs, 1e-7) : ours !== theirs) note(shown(ours), shown(theirs));
    return;
  }
  if (seen.get(ours) === theirs) return;
  seen.set(ours, theirs);
  if (ours.constructor !== theirs.constructor) return note(ours.constructor.name, theirs.constructor.name);
  if (ours.length !== theirs.length && (Array.isArray(ours) || ArrayBuffer.isView(ours)))
    return note(`${ours.length} items`, theirs.length);
  if (ArrayBuffer.isView(ours)) {
    const tolerance = ours instanceof Float32Array ? 1e-5 : 0;
    const at = ours.findIndex((value, i) => !isClose(value, theirs[i], tolerance));
    if (at >= 0) note(`${ours[at]} at ${at}`, theirs[at]);
    return;
  }
  for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
    if (ours[key] === theirs[key] || (isThrees(ours) && OWN.test(key))) continue;
    const step = /^\d+$/.test(key) ? "*" : key;
    const kind = ours[key]?.isObject3D && ours[key].userData.objectType;
    compare(ours[key], theirs[key], kind || `${path}.${step}`, found, seen);
  }
}

/** The differences by path. Numbers may differ by rounding. */
export function differencesOf(ours, theirs) {
  const found = {};
  compare(ours, theirs, "", found, new Map());
  return found;
}
