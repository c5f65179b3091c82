import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { checkString } from "../checks/values";
import { isOpenNurbsError, OpenNurbsError } from "../errors";
import { ioError } from "./io-error";

/**
 * The `readFile` option for the mesh file at `path`. It reads ordinary files in that file's folder and below it, gives
 * undefined for one that is missing, and refuses one that a symbolic link puts elsewhere.
 */
export function filesBeside(path: string): (reference: string) => Uint8Array | undefined {
  checkString(path, "path");
  const folder = dirname(resolve(path));
  return (reference) => {
    checkString(reference, "reference");
    const refuse = (why: string): never => {
      throw new OpenNurbsError("io", `${JSON.stringify(reference)} was not read, since it is ${why}.`);
    };
    try {
      const root = realpathSync(folder);
      const real = realpathSync(resolve(root, reference));
      const way = relative(root, real);
      if (way.split(sep)[0] === ".." || isAbsolute(way)) refuse("outside the file's own folder");
      // Reading a pipe might never end.
      if (!statSync(real).isFile()) refuse("not an ordinary file");
      return readFileSync(real);
    } catch (error) {
      const fault = ioError(error, "read", reference);
      if (isOpenNurbsError(fault, "not-found")) return undefined;
      throw fault;
    }
  };
}
