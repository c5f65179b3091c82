import { cleanPath } from "../../text/clean-path";

/** A path as rhino3dm shows some: tidied as on Linux, with forward slashes and no drive. The file keeps what it has. */
export function shownPath(path: string): string {
  return cleanPath(path).replace(/^[A-Z]:(?=\/)/, "");
}
