import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asInCheckout, packCheckout } from "./pack";
import { newProject } from "./support";

/** Packs the package and installs it outside the checkout: `bare` has nothing else, `full` has three, draco3d and types too. */
export default async function setup({ provide }) {
  const root = mkdtempSync(join(tmpdir(), "opennurbs-ts-package-"));
  const removeAll = () => rmSync(root, { recursive: true, force: true });
  try {
    const { repository, tarball } = await packCheckout(root);
    const bare = await newProject(join(root, "bare"), [tarball]);
    const extras = ["three", "draco3d", "@types/three", "@types/node"].map(asInCheckout);
    const full = await newProject(join(root, "full"), [tarball, ...extras]);
    provide("places", { root, repository, tarball, bare, full });
  } catch (error) {
    removeAll();
    throw error;
  }
  return removeAll;
}
