import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { plainFailure } from "../failure";
import type { Job } from "./inputs";

/** As many as Linux follows. */
const MAX_LINKS = 40;

function attempt(look: () => string): string | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** Where a path leads, past every link, even if its last parts do not exist yet. */
export function placeOf(path: string, links = 0): string {
  const real = attempt(() => realpathSync.native(path));
  if (real || dirname(path) === path) return real ?? path;
  const folder = placeOf(dirname(path), links);
  const link = links < MAX_LINKS && attempt(() => readlinkSync(path));
  return link ? placeOf(resolve(folder, link), links + 1) : join(folder, basename(path));
}

/** Paths that some file system takes for one: Windows and macOS ignore case, and macOS how accents are composed. */
const keyOf = (place: string): string => place.normalize("NFD").toLowerCase().toUpperCase();

/**
 * Gives each input its output in a folder. One whose output would replace an earlier output or another input is to
 * fail, and a file that was named twice is converted once.
 */
export function planOutputs(inputs: readonly Job[], folder: string, format: string): Job[] {
  const places = inputs.map(({ path }) => placeOf(path));
  const read = new Map(places.map((place, i) => [keyOf(place), inputs[i]]));
  const written = new Map<string, Job>();
  const done = new Set<string>();
  return inputs.flatMap((job, i): Job[] => {
    if (job.failure) return [job];
    const extension = extname(job.name);
    const isKept = extension.toLowerCase() === `.${format}`;
    const output = join(folder, isKept ? job.name : `${job.name.slice(0, -extension.length || undefined)}.${format}`);
    const [from, to] = [places[i], placeOf(output)];
    if (done.has(`${from}\0${to}`)) return [];
    done.add(`${from}\0${to}`);
    const [earlier, other] = [written.get(keyOf(to)), read.get(keyOf(to))];
    // A file may always replace itself.
    if (from === to || !(earlier || other)) {
      written.set(keyOf(to), job);
      return [{ ...job, output }];
    }
    const clash = other ? `the input ${other.path}` : `the output of ${earlier?.path}`;
    return [{ ...job, failure: plainFailure("conflict", `Not converted, as ${output} would replace ${clash}.`) }];
  });
}
