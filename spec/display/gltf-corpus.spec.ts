import { expect, it } from "vitest";
import { writeGlb } from "../../src/display/gltf/index";
import { read3dm } from "../../src/index";
import { corpus } from "../support/corpus";
import { validationErrors } from "./support";

// REMESH=1 checks the exports that ignore stored meshes.
const remesh = Boolean(process.env.REMESH);

it.each(corpus)("Khronos's validator finds no error in the GLB of $name", async ({ bytes }) => {
  const unreadable = [];
  const onWarning = (warning) => warning.code === "unreadable-object" && unreadable.push(warning.message);
  expect(await validationErrors(await writeGlb(read3dm(bytes()), { remesh, onWarning }))).toEqual([]);
  expect(unreadable).toEqual([]);
});
