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
  for (const step of steps) {
    if (step === ".." && folders.length > 0 && folders.at(-1) !== "..") folders.pop();
    else if (step !== "" && step !== ".") folders.push(step);
  }
  // A relative path keeps saying that it is one.
  if (!rooted && folders[0] !== ".." && (steps[0] === "." || (steps.length > 0 && steps[1] === ".."))) {
    folders.unshift(".");
  }
  return { volume: volume[1] === ":" ? volume.toUpperCase() : volume, rooted, folders, name };
}

export function joinPath({ volume, rooted, folders, name }: PathParts): string {
  return volume + (rooted ? "/" : "") + [...folders, name].join("/");
}

/** The form in which openNURBS compares paths: single forward slashes, and no needless `.` or `..`. */
export function cleanPath(path: string): string {
  return joinPath(splitPath(path));
}

/** Maps each letter to whichever of its two cases has the lower code, as openNURBS does to ignore case. */
export function foldCase(text: string): string {
  return text.replace(/[a-z\u00c0-\u0586]/g, (letter) => {
    const [upper, lower] = [letter.toUpperCase(), letter.toLowerCase()];
    const isPair = upper.length === 1 && upper.toLowerCase() === lower && lower.toUpperCase() === upper;
    return isPair ? [upper, lower].sort()[0] : letter;
  });
}
