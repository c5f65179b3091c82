import { type ArchiveVersions, openNurbsVersionFor } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";
import type { Steps } from "../file/steps";
import type { Scan } from "./scan";

/** Stamps on either side of the dates at which layouts changed, newest first. */
const DATED_STAMPS = [201209145, 200607130, 200510314, 200308080, 200107270];
const EARLY_RHINO_6_STAMP = 2348834660;

/** The openNURBS version in the properties, if that record was found. */
export function* storedStamp(scan: Scan): Steps<number | undefined> {
  for (const { place, reach, start, end } of scan.finds) {
    for (let at = start; place === "properties" && !reach && at < end; ) {
      const { typecode, value, end: next } = yield* scan.header(at);
      if (typecode === Typecode.openNurbsVersion) return value;
      at = next;
    }
  }
  return undefined;
}

/** openNURBS refuses a file whose stamp is no date, or names a release that did not exist then. */
function isPossible(stamp: number, archiveVersion: number): boolean {
  if (stamp >= 2 ** 31) {
    const time = (stamp >>> 2) & 0xffff;
    const [year, day] = [Math.floor(time / 367), time % 367];
    return stamp < 2 ** 32 && stamp >>> 25 > 64 && year < 100 && day > 0 && day < (year % 4 ? 366 : 367);
  }
  const [year, month, day, release] = [stamp / 1e5, (stamp / 1000) % 100, (stamp / 10) % 100, stamp % 10].map(
    Math.floor,
  );
  const isDate = year >= 2000 && year < 2100 && new Date(year, month - 1, day).getMonth() === month - 1;
  const isInTime = release < 5 ? year <= 2011 : year >= ([2006, 2012][release - 5] ?? 2018);
  return archiveVersion < 60 && isDate && (isInTime || release === archiveVersion || (release === 9 && year <= 2016));
}

/** No CRC covers either version, and layouts depend on both. These are tried on the records, likeliest first. */
export function* candidateVersions(
  { archiveVersion: stated, openNurbsVersion: stamp }: Partial<ArchiveVersions>,
  isWide: boolean,
  { finds }: Scan,
): Iterable<ArchiveVersions> {
  // A packed stamp holds the release that wrote the file. From Rhino 6 on, files have no fonts.
  const release = stamp && stamp >= 2 ** 31 ? 10 * Math.min(Math.max((stamp >>> 25) & 63, 6), 9) : undefined;
  const hasFonts = finds.some(({ place, reach }) => place === "textStyles" && !reach);
  const guesses = isWide ? new Set([release ?? (stamp || hasFonts ? 50 : 80), 80, 70, 60, 50]) : [4, 3, 2, 5];
  const hadNone = stamp === undefined && !finds.some(({ reach }) => reach?.includes("properties"));
  for (const archiveVersion of stated ? [stated] : guesses) {
    const stamps = archiveVersion < 60 ? DATED_STAMPS : [openNurbsVersionFor(archiveVersion), EARLY_RHINO_6_STAMP];
    const own = hadNone ? [0] : stamp && isPossible(stamp, archiveVersion) ? [stamp] : [];
    for (const openNurbsVersion of [...own, ...stamps]) yield { archiveVersion, openNurbsVersion };
  }
}
