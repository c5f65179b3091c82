import type { CloudBuilder } from "../io/cloud-builder";
import type { PlyElement } from "./header";

/** Reads the rows of a PLY body, in one of its formats. */
export interface PlyRows {
  /** Where in the window the next row starts. */
  at: number;
  /** Moves to a new window, which starts at `offset` in the file. */
  open(window: Uint8Array, isLast: boolean, offset: number): void;
  /** Reads up to `most` whole rows into the builder, or skips them if there is none. Returns how many. */
  read(element: PlyElement, most: number, builder: CloudBuilder | undefined): number;
}
