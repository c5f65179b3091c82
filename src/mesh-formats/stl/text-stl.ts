import { type NumberList, realList } from "../../bytes/number-list";
import { quoted } from "../../point-clouds/result";
import type { MeshImport } from "../mesh-import";
import type { TextLines } from "../text-lines";

/** One `solid`, with nine numbers for each facet. */
export interface TextSolid {
  readonly name: string;
  readonly positions: NumberList<Float64Array>;
}

/** Tells a name from the rest of a file that is all on one line. */
const HOLDS_FACETS = /(^|\s)facet\s+(normal|outer)\s/i;

/** Reads from `start` up to a keyword, or to the end of the line. */
function wordsBefore(lines: TextLines, start: number, keyword: string): string {
  const words: string[] = [];
  lines.at = start;
  for (let at = start; lines.hasMore; at = lines.at) {
    if (lines.takes(keyword)) {
      lines.at = at;
      break;
    }
    words.push(lines.word());
  }
  return words.join(" ");
}

/** The stated normals are passed over: the order of the corners says the same, and is more often right. */
export function textSolids(lines: TextLines, target: MeshImport): TextSolid[] {
  const solids: TextSolid[] = [];
  let solid: TextSolid | undefined;
  /** The corners of the open facet, or -1 between facets. */
  let corners = -1;
  while (lines.nextLine()) {
    while (lines.hasMore) {
      if (lines.takes("vertex")) {
        if (!solid || corners < 0) return lines.fail("a vertex is outside any facet");
        for (let k = 0; k < 3; k++) solid.positions.push(lines.number());
        corners++;
      } else if (lines.takes("facet")) {
        if (!solid || corners >= 0) lines.fail(solid ? "endfacet is missing" : "a facet is outside any solid");
        if (lines.takes("normal")) for (let k = 0; k < 3 && lines.hasMore; k++) lines.skipWord();
        corners = 0;
      } else if (lines.takes("outer")) lines.takes("loop");
      else if (lines.takes("endloop")) continue;
      else if (lines.takes("endfacet")) {
        if (corners !== 3) lines.fail(`a facet needs 3 vertices, not ${Math.max(0, corners)}`);
        corners = -1;
      } else if (corners < 0 && lines.takes("solid")) {
        const start = lines.at;
        const name = lines.rest();
        solid = { name: HOLDS_FACETS.test(name) ? wordsBefore(lines, start, "facet") : name, positions: realList() };
        solids.push(solid);
      } else if (corners < 0 && (lines.takes("endsolid") || (lines.takes("end") && lines.takes("solid")))) {
        const start = lines.at;
        if (HOLDS_FACETS.test(lines.rest())) wordsBefore(lines, start, "solid");
        solid = undefined;
      } else if (lines.takes("color")) {
        lines.rest();
        target.leaveOut("the colours of a text STL", lines.line);
      } else lines.fail(`${quoted(lines.word())} is not expected here`);
    }
  }
  if (corners >= 0) lines.fail("the file ends inside a facet", "truncated");
  if (solid) {
    const message = "The STL file has no endsolid, so it may be cut short.";
    target.warn({ code: "count-mismatch", message, line: lines.line });
  }
  return solids;
}
