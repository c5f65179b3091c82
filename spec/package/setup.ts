import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkout, newProject, run } from "./support";

const asInCheckout = (name) =>
  `${name}@${JSON.parse(readFileSync(join(checkout, "node_modules", name, "package.json"), "utf8")).version}`;

/** A git repository of the working tree as it is now, so that uncommitted work is tested and dist/ is left alone. */
async function copyCheckout(folder) {
  const names = (await run(checkout, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]))
    .split("\0")
    .filter((name) => name && name !== "node_modules" && existsSync(join(checkout, name)));
  for (const name of names) cpSync(join(checkout, name), join(folder, name));
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(folder, "git", ["init", "--quiet"]);
  await run(folder, "git", ["add", "--all"]);
  await run(folder, "git", [...author, "commit", "--quiet", "--message", "Snapshot"]);
  symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"));
}

/** Packs the package and installs it outside the checkout: `bare` has nothing else, `full` has three, draco3d and types too. */
export default async function setup({ provide }) {
  const root = mkdtempSync(join(tmpdir(), "opennurbs-ts-package-"));
  const removeAll = () => rmSync(root, { recursive: true, force: true });
  try {
    const repository = join(root, "repository");
    await copyCheckout(repository);
    const packed = await run(repository, "npm", ["pack", "--silent", "--pack-destination", root]);
    const tarball = join(root, packed.trim().split("\n").at(-1));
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
