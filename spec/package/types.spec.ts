import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { compile, workFolder } from "./support";

const { bare, full } = inject("places");

/** The declarations of these two import ES modules from CommonJS, and name Float16Array. */
const NOT_OURS = /^(Command failed: .*\s+(?=\.\.))?\.\.\/node_modules\/(@gltf-transform|@types\/three)\/.*/gm;

const CORE = `
import { type ONX_Model, read3dm, type Warning, type WarningCode, write3dm } from "opennurbs-ts";
import rhino3dm, { type File3dm, type RhinoModule } from "opennurbs-ts/rhino3dm";

const model: ONX_Model = read3dm(new Uint8Array());
for (const { geometry } of model.objects) if (geometry.type === "ON_PointCloud") geometry.points.fill(0);
// @ts-expect-error The types are real.
write3dm("model");
export const own: Warning[] = [...model.warnings, { code: "of-my-own", message: "" }];
// @ts-expect-error The second is no code.
export const codes: WarningCode[] = ["missing-block", "missing-blocks"];
export const faceCount: Promise<number> = rhino3dm().then((rhino: RhinoModule) => {
  const file: File3dm = rhino.File3dm.fromModel(model);
  const geometry = file.objects().get(0).geometry();
  // @ts-expect-error Only a mesh has them.
  geometry.faces();
  return geometry.objectType === rhino.ObjectType.Mesh && geometry instanceof rhino.Mesh ? geometry.faces().count : 0;
});
`;

const NODE = `${CORE}
import { write3dmFile } from "opennurbs-ts/node";

write3dmFile("a.3dm", model, { version: 7 });
`;

const ALL = `${NODE}
import { writeGlb } from "opennurbs-ts/gltf";
import { modelToThree } from "opennurbs-ts/three";
import { Scene } from "three";

export const glb: Promise<Uint8Array> = writeGlb(model);
new Scene().add(modelToThree(model));
`;

describe.each([
  ["node16", "node16", ["user.mts", "user.cts"]],
  ["bundler", "preserve", ["user.ts"]],
])("types under %s resolution", (moduleResolution, module, files) => {
  it.each([
    ["all entries", full, ALL, { lib: ["es2022", "dom"], types: ["node"] }],
    [
      "Node's types alone",
      bare,
      NODE,
      { lib: ["es2022"], types: ["node"], typeRoots: [join(full, "node_modules/@types")] },
    ],
    ["the DOM's types alone", bare, CORE, { lib: ["es2022", "dom"], types: [] }],
  ])("check with %s", async (_, project, code, options) => {
    const folder = workFolder(project);
    for (const name of files) writeFileSync(join(folder, name), code);
    const output = await compile(folder, files, { ...options, module, moduleResolution, noEmit: true }).catch(
      ({ message }) => message,
    );
    expect(output.replace(NOT_OURS, "").trim()).toBe("");
  });
});
