// node outcomes.mjs MODULE FILE...: prints a digest of all that users see of each file through that build of the library.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { inspect } from "node:util";

const [specifier, ...paths] = process.argv.slice(2);
let made = 0;
crypto.randomUUID = () => `00000000-0000-4000-8000-${String(++made).padStart(12, "0")}`;
const RealDate = Date;
globalThis.Date = class extends RealDate {
  constructor(...values) {
    super(...(values.length > 0 ? values : [0]));
  }
};
const on = await import(specifier);

/** Bundling renames classes, so only their fields are compared. */
const printed = (value) =>
  inspect(value, { depth: 9, maxArrayLength: 12, breakLength: Infinity }).replace(
    /\b_(?=[A-Z])|(?<=[a-z])\d+(?= [{[(]|\])/g,
    "",
  );
const parts = (model) => [...model.objects].map(({ geometry, attributes }) => [geometry, attributes]);
const converted = (version) => (model) =>
  on.write3dm(model, { version, allowLoss: true, reencode: true, compressionLevel: 1 });
const edited = (edit) => (model) =>
  printed([edit(model), parts(model), on.write3dm(model, { allowLoss: true }).length]);

const TASKS = {
  printed: (model) => printed([model, model.settings, model.properties, parts(model)]),
  json: (model) =>
    JSON.stringify([parts(model), [...model.layers], [...model.materials], [...model.dimStyles]], (_, value) =>
      typeof value === "bigint" || ArrayBuffer.isView(value) ? String(value.length ?? value) : value,
    ),
  ...Object.fromEntries([4, 5, 6, 8].map((version) => [`Rhino ${version}`, converted(version)])),
  losses: (model) => on.write3dm(model, { version: 4 }),
  verified: (_, bytes) => printed(on.verify3dm(bytes)),
  recovered: (_, bytes) =>
    printed(on.read3dm(bytes.subarray(0, Math.floor(bytes.length * 0.8)), { recover: true }).damage),
  validated: (model) => printed(parts(model).map(([geometry]) => on.validateGeometry(geometry))),
  blocks: (model) => printed(on.listBlocks(model)),
  units: edited((model) => on.changeUnits(model, "feet")),
  exploded: edited((model) =>
    on.explodeInstances(
      model,
      [...model.objects].filter(({ type }) => type === "ON_InstanceRef"),
    ),
  ),
  exported: (model) => printed(parts(on.exportObjects(model, [...model.objects].slice(0, 3)))),
  compared: (model, bytes) => {
    const other = on.read3dm(bytes);
    on.changeUnits(other, "feet");
    return JSON.stringify([on.diffModels(model, other), on.diffModels(model, new on.ONX_Model())]);
  },
  anonymized: edited((model) => on.anonymizeModel(model)),
  drawn: (model) => (model.objects.size > 30 ? "" : on.writeSvg(model)),
};

for (const path of paths) {
  const bytes = readFileSync(path);
  for (const [task, run] of Object.entries(TASKS)) {
    let outcome;
    try {
      const result = await run(on.read3dm(bytes), bytes);
      outcome = createHash("sha1")
        .update(typeof result === "string" || ArrayBuffer.isView(result) ? result : printed(result))
        .digest("hex");
    } catch (error) {
      if (!(error instanceof on.OpenNurbsError)) throw error;
      outcome = JSON.stringify(error.message);
    }
    console.log(`${path}, ${task}: ${outcome}`);
  }
}
