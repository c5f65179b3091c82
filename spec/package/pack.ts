import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkout, run } from "./support";

/** A package's name with the version that the checkout has. */
export const asInCheckout = (name) =>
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

/** Builds and packs a copy of the checkout in a folder. */
export async function packCheckout(root) {
  const repository = join(root, "repository");
  await copyCheckout(repository);
  const packed = await run(repository, "npm", ["pack", "--silent", "--pack-destination", root]);
  return { repository, tarball: join(root, packed.trim().split("\n").at(-1)) };
}
