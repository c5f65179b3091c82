import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const sharedRoot = join(projectRoot, "../shared");
export const hasShared = existsSync(join(sharedRoot, "corpus"));

export const fixturePath = (name) => join(projectRoot, "test-data", name);
export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));

/** The bytes that the made files call pattern(n). */
export const pattern = (length) => Uint8Array.from({ length }, (_, i) => (i * 7 + (i >> 8)) & 255);

function modelsUnder(root, recursive) {
  return readdirSync(root, { recursive })
    .filter((name) => name.endsWith(".3dm"))
    .sort()
    .map((name) => {
      const path = join(root, name);
      return {
        path,
        name: relative(root, path),
        bytes: () => new Uint8Array(readFileSync(path)),
        expected: () => JSON.parse(readFileSync(path.replace(/\.3dm$/, ".json"), "utf8")),
      };
    });
}

/**
 * Every real file from Rhino 2 on, or our own fixtures where ../shared is absent.
 * The CORPUS variable narrows the list to the names that match it.
 */
export const corpus = (hasShared ? modelsUnder(join(sharedRoot, "corpus"), true) : modelsUnder(fixturePath(""), false))
  .filter(({ name }) => !/\bV1\b/.test(name))
  .filter(({ name }) => new RegExp(process.env.CORPUS ?? "").test(name));

/** A suite that needs ../shared, and says so when it is skipped. */
export function describeShared(name, body) {
  return hasShared ? describe(name, body) : describe.skip(`${name} (skipped: ../shared is absent)`, body);
}
