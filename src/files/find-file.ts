import type { Rules } from "../checks/options";
import { arrayOf, oneOf } from "../checks/values";
import { cleanPath, joinPath, splitPath } from "../text/clean-path";
import { ON_ContentHash } from "./content-hash";
import type { FileInfo, ON_FileSystem } from "./file-system";
import { type BasePath, baseFolderOf, checkBasePath, fileNameOf, looseForm } from "./paths";

/** A reason to choose one of the files that a reference could mean. */
export type FindFilePreference = "relative-path" | "full-path" | "content-match" | "base-path" | "most-recent";

/** Where and how to look for a referenced file. */
export interface FindFileOptions {
  /** The file that holds the reference, or its folder. Without it only the full path is tried. */
  basePath?: BasePath;
  /**
   * How to choose among several files, best first. Those left out follow in the default order: relative path,
   * full path, content match, base path, most recent.
   */
  preferences?: readonly FindFilePreference[];
}

/** The file that a reference means. */
export interface FoundFile {
  /** Its path, spelled as the file system spells it. */
  path: string;
  /** Why it won. */
  reason: FindFilePreference;
}

interface Sought {
  fullPath: string;
  relativePath: string;
  contentHash: ON_ContentHash;
}

type Candidate = FoundFile & FileInfo;

const DEFAULT_ORDER: readonly FindFilePreference[] = [
  "relative-path",
  "full-path",
  "content-match",
  "base-path",
  "most-recent",
];

/** Spells a path as the file system does, where it differs only in letter case or accents. */
function respell(path: string, fileSystem: ON_FileSystem): string | undefined {
  if (fileSystem.stat(path)) return path;
  const parts = splitPath(path);
  const steps = [...parts.folders, parts.name];
  let folder = joinPath({ ...parts, folders: [], name: "" });
  for (const [depth, step] of steps.entries()) {
    const isLast = depth === steps.length - 1;
    const fits = (name: string): boolean => fileSystem.stat(folder + name)?.kind === (isLast ? "file" : "folder");
    const name = fits(step)
      ? step
      : [...fileSystem.list(folder || ".")].sort().find((each) => looseForm(each) === looseForm(step) && fits(each));
    if (name === undefined) return undefined;
    folder += isLast ? name : `${name}/`;
  }
  return folder;
}

/** A Windows path as it is, without its volume, and where macOS would mount its share. */
function spellingsOf(fullPath: string): string[] {
  const path = cleanPath(fullPath);
  const { volume } = splitPath(path);
  if (volume === "") return [path];
  const local = path.slice(volume.length);
  return volume.startsWith("\\") ? [path, `/Volumes${local}`, local] : [path, local];
}

function placesToLook(sought: Sought, folder: string | undefined): Partial<Record<FindFilePreference, string[]>> {
  const fullPath = sought.fullPath.trim();
  if (folder === undefined) return { "full-path": fullPath ? spellingsOf(fullPath) : [] };
  // Old files keep a relative path where the full one belongs.
  const isFull = splitPath(fullPath).rooted;
  const relativePath = sought.relativePath.trim() || (isFull ? "" : fullPath);
  const inBase = (path: string): string[] => (path ? [cleanPath(folder + path)] : []);
  return {
    "full-path": isFull ? spellingsOf(fullPath) : [],
    "relative-path": inBase(relativePath),
    "base-path": inBase(fileNameOf(fullPath || relativePath)),
  };
}

export function findFile(sought: Sought, fileSystem: ON_FileSystem, options: FindFileOptions): FoundFile | undefined {
  const order = [...new Set([...(options.preferences ?? []), ...DEFAULT_ORDER])];
  const places = placesToLook(sought, baseFolderOf(options.basePath, fileSystem));
  // In the order of preference, which so also settles ties of content and time.
  const candidates = order.flatMap((reason): Candidate[] => {
    for (const place of places[reason] ?? []) {
      const path = respell(place, fileSystem);
      const info = path ? fileSystem.stat(path) : undefined;
      if (path && info?.kind === "file") return [{ ...info, path, reason }];
    }
    return [];
  });
  const { contentHash } = sought;
  const matchesContent = ({ path, byteLength }: Candidate): boolean =>
    contentHash.isSet &&
    byteLength === contentHash.byteCount &&
    contentHash.equalContent(ON_ContentHash.fromFile(path, fileSystem));
  const latest = Math.max(...candidates.map(({ modifiedTime }) => modifiedTime));
  for (const reason of order) {
    const winner = candidates.find((candidate) => {
      // A file without rivals wins by where it is.
      if (reason in places || candidates.length === 1) return candidate.reason === reason;
      if (reason === "content-match") return matchesContent(candidate);
      return reason === "most-recent" && latest > 0 && candidate.modifiedTime === latest;
    });
    if (winner) return { path: winner.path, reason };
  }
  return undefined;
}

export function findFileRules(): Rules<FindFileOptions> {
  return { basePath: checkBasePath, preferences: arrayOf(oneOf(...DEFAULT_ORDER)) };
}
