import type { Warning } from "../errors";
import type { ON_PointCloud } from "../geometry/point-cloud/point-cloud";

/** A cloud, and what a person should know about how it came to be. */
export interface PointCloudResult {
  /** The points with all their channels. */
  cloud: ON_PointCloud;
  /** What was assumed, filled in or left out. */
  warnings: Warning[];
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A file's own text for a message: quoted, short, and without characters that a terminal would act on. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{C}/gu, " ")}"`;
}

/** The first few of a list, for a message. */
export function listed(items: readonly string[]): string {
  return items.length > 20 ? `${items.slice(0, 20).join(", ")} and ${items.length - 20} more` : items.join(", ");
}
