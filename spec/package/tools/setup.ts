import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asInCheckout, packCheckout } from "../pack";
import { newProject, run } from "../support";

/** Every binary comes inside a package, so no install script needs to run. */
function installTools(root) {
  for (const name of ["package.json", "package-lock.json"]) cpSync(new URL(name, import.meta.url), join(root, name));
  return run(root, "npm", ["ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"]);
}

/** Installs the tools outside the checkout, and below them two projects: `bare` has no optional peer, `full` has all. */
export default async function setup({ provide }) {
  const root = mkdtempSync(join(tmpdir(), "opennurbs-ts-tools-"));
  const removeAll = () => rmSync(root, { recursive: true, force: true });
  try {
    const [{ tarball }] = await Promise.all([packCheckout(root), installTools(root)]);
    // Next.js warns of a second lockfile.
    const words = ["--no-package-lock", tarball];
    const [bare, full] = await Promise.all([
      newProject(join(root, "bare"), words),
      newProject(join(root, "full"), [...words, ...["three", "draco3d", "laz-perf"].map(asInCheckout)]),
    ]);
    provide("places", { root, bare, full });
  } catch (error) {
    removeAll();
    throw error;
  }
  return removeAll;
}
