/** A path of any platform, taken apart. */
export interface PathParts {
  /** `C:`, `\\server`, or empty. */
  volume: string;
  /** Whether it starts at the top of its volume. */
  rooted: boolean;
  /** The folders, with `.` and `..` resolved as far as they can be. */
  folders: string[];
  /** What follows the last separator. */
  name: string;
}

const VOLUME = /^(?:[a-z]:|\\\\[a-z\d\u0080-\uffff][^\\/:<>"?*|]*)(?=[\\/])/i;

export function splitPath(path: string): PathParts {
  const volume = VOLUME.exec(path)?.[0] ?? "";
  const steps = path.slice(volume.length).split(/[\\/]+/);
  const name = steps.pop() ?? "";
  const rooted = steps[0] === "";
  const folders: string[] = [];
  let startsHere = steps[0] === ".";
  for (const step of steps) {
    if (step === ".." && folders.length > 0 && folders.at(-1) !== "..") {
      folders.pop();
      startsHere ||= folders.length === 0;
    } else if (step !== "" && step !== ".") folders.push(step);
  }
  if (startsHere && !rooted && folders[0] !== "..") folders.unshift(".");
  return { volume: volume[1] === ":" ? volume.toUpperCase() : volume, rooted, folders, name };
}

export function joinPath({ volume, rooted, folders, name }: PathParts): string {
  return volume + (rooted ? "/" : "") + [...folders, name].join("/");
}

/** The form in which openNURBS compares paths: single forward slashes, and no needless `.` or `..`. */
export function cleanPath(path: string): string {
  return joinPath(splitPath(path));
}
