import { OpenNurbsError } from "../errors";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the file system is read-only",
};

/** Turns a failure of the file system into our error. Any other error is returned as it is. */
export function ioError(error: unknown, action: string, path: string): unknown {
  const { code, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (error instanceof OpenNurbsError || !code || !(syscall || code.startsWith("ERR_FS"))) return error;
  return new OpenNurbsError(
    code === "ENOENT" ? "not-found" : "io",
    `Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`,
    { cause: error },
  );
}
