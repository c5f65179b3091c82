const SIZE_UNITS = ["kB", "MB", "GB", "TB"];

/** A size in decimal units: `12.3 MB`. */
export function formatSize(bytes: number): string {
  const power = Math.min(SIZE_UNITS.length, Math.floor(Math.log10(bytes) / 3));
  return power >= 1 ? `${(bytes / 1000 ** power).toFixed(1)} ${SIZE_UNITS[power - 1]}` : `${bytes} B`;
}
