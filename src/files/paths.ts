import { refuse } from "../checks/values";
import { cleanPath, joinPath, splitPath } from "../text/clean-path";
import type { ON_FileSystem } from "./file-system";

/**
 * Where relative paths start: a folder, or a file in that folder. A plain string may be either. The file system
 * decides where there is one and the path exists; otherwise a last name with an extension is taken for a file.
 */
export type BasePath = string | { file: string } | { folder: string };

/** What follows the last separator of either platform. */
export function fileNameOf(path: string): string {
  return splitPath(path).name;
}

/** The folder of a base path, ending in a slash, or undefined if the path is empty. */
export function baseFolderOf(base: BasePath | undefined, fileSystem?: ON_FileSystem): string | undefined {
  if (base === undefined) return undefined;
  checkBasePath(base);
  const path = cleanPath((typeof base === "string" ? base : "file" in base ? base.file : base.folder).trim());
  if (path === "") return undefined;
  let isFile = typeof base !== "string" && "file" in base;
  if (typeof base === "string") {
    const kind = fileSystem?.stat(path)?.kind;
    isFile = kind ? kind === "file" : /[^./]\.[^./]+$/.test(path);
  }
  return isFile ? joinPath({ ...splitPath(path), name: "" }) || "./" : cleanPath(`${path}/`);
}

/**
 * The way from a folder to a file, such as `../lib/part.3dm`. As in openNURBS, paths that have no folder in common
 * give the full path.
 */
export function relativePathFrom(folder: string, fullPath: string): string {
  const [from, to] = [splitPath(folder), splitPath(fullPath)];
  const same = (a: string, b: string): boolean => (to.volume ? looseForm(a) === looseForm(b) : a === b);
  const [here, there] = [from, to].map(({ folders }) => folders.filter((step) => step !== "."));
  let shared = 0;
  while (shared < here.length && shared < there.length && same(here[shared], there[shared])) shared++;
  const up = here.slice(shared);
  const related = from.rooted === to.rooted && same(from.volume, to.volume) && (shared > 0 || !to.rooted);
  if (!related || up.includes("..")) return joinPath(to);
  const steps = [...up.fill(".."), ...there.slice(shared), to.name];
  return (steps[0] === ".." ? "" : "./") + steps.join("/");
}

/** A form of a name or path that ignores what Windows and macOS ignore: letter case, and how accents are composed. */
export function looseForm(text: string): string {
  return text.normalize().toUpperCase();
}

/** `oak.jpg` for 1, `oak (2).jpg` for 2, and so on. */
export function numberedName(path: string, number: number): string {
  return number === 1 ? path : path.replace(/(?:\.[^./\\]+)?$/, (extension) => ` (${number})${extension}`);
}

export function checkBasePath(value: unknown, what = "basePath"): void {
  const { file, folder } = Object(value) as { file?: string; folder?: string };
  if (typeof (file ?? folder ?? value) !== "string") refuse(value, what, "a path, { file } or { folder }");
}
