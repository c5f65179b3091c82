/** Reads every field and getter that can be reached from a value, as a curious user would. */
export function lookAtEverything(value, seen = new Set()) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || seen.has(value)) return;
  seen.add(value);
  if (Array.isArray(value) && typeof value[0] === "number") return;
  if (Symbol.iterator in value) for (const item of value) lookAtEverything(item, seen);
  const lazyParts = ["geometry", "attributes", "userData", "userStrings", "renderMesh", "analysisMesh"].filter(
    (key) => key in value,
  );
  const isRecordGroup = /^ON_3dm(Properties|Settings)$/.test(value.constructor?.name);
  const getters = isRecordGroup ? Object.getOwnPropertyNames(Object.getPrototypeOf(value)) : [];
  for (const key of [...Object.keys(value), ...lazyParts, ...getters]) {
    if (!["excerpt", "needs", "payload", "codec"].includes(key)) lookAtEverything(value[key], seen);
  }
}
