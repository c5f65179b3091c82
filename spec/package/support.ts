import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const tool = (name) => join(checkout, "node_modules/.bin", name);

/** A new user's environment: without the checkout's tools, and without what npm and vitest set for this run. */
export const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_(ENV|PATH)$|VITEST)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes(join("node_modules", ".bin")))
    .join(delimiter),
};

/** Runs a program and returns what it printed. If it fails, so does the promise, with all of its output. */
export function run(cwd, program, words, variables = {}) {
  const options = { cwd, env: { ...userEnvironment, ...variables }, maxBuffer: 2 ** 26 };
  return new Promise((resolve, reject) =>
    execFile(program, words, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );
}

/** Makes a project that depends on these packages alone. */
export async function newProject(folder, packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "user", private: true, type: "module" }));
  await run(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...packages]);
  return folder;
}

/** A new folder in a project, with `model.3dm` and copies of some files of this folder. */
export function workFolder(project, ...files) {
  const folder = mkdtempSync(join(project, "work-"));
  cpSync(join(checkout, "test-data/blocks-library-v8.3dm"), join(folder, "model.3dm"));
  for (const name of files) cpSync(new URL(name, import.meta.url), join(folder, name), { recursive: true });
  return folder;
}

/** Type-checks files as a strict user would, the declarations of packages included. */
export function compile(folder, files, options) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    target: "es2022",
    ...options,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  return run(folder, tool("tsc"), ["--pretty", "false"]);
}

/** The TypeScript examples of a page. Those fenced as "ts browser" cannot run in Node. */
export function examplesIn(page) {
  const text = readFileSync(join(checkout, page), "utf8");
  return [...text.matchAll(/^( *)```(?:ts|js)( browser)?\n(.*?)^\1```/gms)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    runs: !match[2],
    code: match[3],
  }));
}
