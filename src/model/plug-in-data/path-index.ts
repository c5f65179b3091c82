import { fileNameOf, looseForm } from "../../files/paths";
import { cleanPath, splitPath } from "../../text/clean-path";
import { MultiMap } from "../tables/multi-map";

/** Equal for spellings of one path. The volume is left out, because openNURBS drops it on macOS and Linux. */
export function pathKey(path: string): string {
  const clean = cleanPath(path.trim());
  return looseForm(clean.slice(splitPath(clean).volume.length));
}

/** Finds files by path or by name. Cleaning a path is slow, so it is done once for as long as the list only grows. */
export class PathIndex<File> {
  readonly #pathOf: (file: File) => string;
  #given: readonly File[] | undefined;
  #files: File[] = [];
  #paths: string[] = [];
  #byKey = new MultiMap<string, File>();
  #byName = new MultiMap<string, File>();

  constructor(pathOf: (file: File) => string) {
    this.#pathOf = pathOf;
  }

  /** Makes it the index of these files, as they are now. A list that is given again has not changed. */
  update(files: readonly File[]): this {
    if (files === this.#given) return this;
    this.#given = files;
    const pathOf = this.#pathOf;
    if (!this.#files.every((file, i) => file === files[i] && pathOf(file) === this.#paths[i])) {
      [this.#files, this.#paths, this.#byKey, this.#byName] = [[], [], new MultiMap(), new MultiMap()];
    }
    for (const file of files.slice(this.#files.length)) {
      const path = pathOf(file);
      this.#files.push(file);
      this.#paths.push(path);
      this.#byKey.add(pathKey(path), file);
      this.#byName.add(looseForm(fileNameOf(path)), file);
    }
    return this;
  }

  /** The files at any spelling of a path. */
  at(path: string): File[] {
    return this.#byKey.all(pathKey(path));
  }

  /** The files with the file name of a path, in any folder. */
  named(path: string): File[] {
    const name = looseForm(fileNameOf(path.trim()));
    return name === "" ? [] : this.#byName.all(name);
  }
}
