import { fileNameOf, numberedName } from "../../files/paths";
import type { ONX_Model } from "../../model/model";
import { findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { pathKey } from "../../model/plug-in-data/path-index";

/** A home folder, on any system. The group is the name of its owner. */
export const HOME_FOLDER = /[\\/](?:Users|home|Documents and Settings)[\\/]+([^\\/\p{C}<>"|?*;:]{1,64})/iu;
/** Names that say nothing of who it was, and that files are full of. */
const NOBODY = /^(.{0,2}|users?|admin|administrator|public|shared|default|all users|owner|root|unknown|rhino)$/i;
const ABSOLUTE = /^(file:|[a-z]:[\\/]|[\\/]|~[\\/])/i;

export const isAbsolute = (path: string): boolean => ABSOLUTE.test(path);

/** Gathers the names and paths that a model gives away, and finds a harmless stand-in for each path. */
export class Clues {
  readonly names = new Set<string>();
  readonly paths = new Set<string>();
  readonly #model: ONX_Model;
  readonly #standIns = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(model: ONX_Model, authors: readonly string[], paths: readonly string[]) {
    this.#model = model;
    // A login may follow its domain.
    const logins = authors.map((name) => name.slice(name.lastIndexOf("\\") + 1));
    for (const name of [...authors, ...logins, ...paths.map((path) => HOME_FOLDER.exec(path)?.[1] ?? "")])
      if (!NOBODY.test(name.trim())) this.names.add(name.trim());
    for (const path of paths) if (!this.#isTelling(path)) this.#taken.add(pathKey(path));
  }

  namesSomebody(text: string): boolean {
    return [...this.names].some((name) => text.toLowerCase().includes(name.toLowerCase()));
  }

  /** Nothing for a path that tells, and any other as it is. */
  drop(path: string): string {
    if (!this.#isTelling(path)) return path;
    this.paths.add(path);
    return "";
  }

  /** False for a bare name, and for a way down from the model's folder that names nobody. */
  #isTelling(path: string): boolean {
    if (!/[\\/]/.test(path) || /^https?:/i.test(path)) return false;
    const folders = path.toLowerCase().split(/[\\/]/).slice(0, -1);
    return (
      isAbsolute(path) ||
      folders.includes("..") ||
      HOME_FOLDER.test(`/${path}`) ||
      this.namesSomebody(folders.join("/"))
    );
  }

  /** The file's name alone, numbered if another file has it. Paths that lead to one embedded file get the same. */
  standInFor(path: string): string {
    if (this.drop(path) === path) return path;
    const name = fileNameOf(path.trim());
    const embedded = findEmbeddedFile(this.#model, path)?.path;
    // A folder's name may be its owner's.
    if (!embedded && (!/.\.\w+$/.test(name) || this.names.has(name))) return "";
    const file = embedded || path;
    if (!this.#isTelling(file)) return file;
    const key = pathKey(file);
    for (let number = 1; !this.#standIns.has(key); number++) {
      const candidate = numberedName(name, number);
      if (!this.#taken.has(pathKey(candidate))) this.#standIns.set(key, candidate);
      this.#taken.add(pathKey(candidate));
    }
    return this.#standIns.get(key) as string;
  }
}
