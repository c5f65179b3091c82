import { asBytes } from "../bytes/byte-source";
import { isOpenNurbsError, OpenNurbsError } from "../errors";
import { quoted } from "../point-clouds/result";
import type { MeshReadOptions } from "./reading";

/** A reference made in the subfolder `from`, as a plain relative path; or undefined if it leads out of the top folder. */
export function pathInside(reference: string, from = ""): string | undefined {
  // A colon marks a drive, a URL or a Windows stream.
  if (/^[/\\]|[:\0]/.test(reference)) return undefined;
  const parts: string[] = [];
  for (const part of `${from}/${reference}`.split(/[/\\]/)) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** A file that another one names. */
export interface ReferencedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Follows a reference, or returns the error that says why not. Only the caller knows whether it can do without. */
export function followReference(
  { readFile }: MeshReadOptions,
  reference: string,
  from = "",
): ReferencedFile | OpenNurbsError {
  const missing = (why: string): OpenNurbsError => new OpenNurbsError("not-found", `${quoted(reference)} ${why}.`);
  const path = pathInside(reference, from);
  if (path === undefined) return missing("was not read, since it is outside the file's own folder");
  if (!readFile) return missing("was not read, since there is no readFile option");
  try {
    const bytes = path ? readFile(path) : undefined;
    return bytes ? { path, bytes: asBytes(bytes) } : missing("was not found");
  } catch (error) {
    if (isOpenNurbsError(error, "io", "not-found")) return error;
    throw error;
  }
}
