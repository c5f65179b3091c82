import { OpenNurbsError } from "../../errors";
import { decodeLine } from "../io/encoding";
import { afterLineEnd, lineEnd } from "../io/lines";
import { COMMENT, isBlank } from "./cells";
import type { SampleLine } from "./detect-dialect";

const SAMPLE_LINES = 1000;
const SAMPLE_COMMENTS = 100;
const SAMPLE_BYTES = 1 << 17;

/** What other files start with, when they are given in place of a point list. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^ply\s*[\r\n]/i, "a PLY file"],
  [/^3D Geometry File Format/, "a 3dm file"],
  [/^PK\p{Cc}/u, "a zip archive or a workbook; save the sheet as CSV"],
  [/^\s*<[!?a-z]/i, "an HTML or XML page"],
  [/^(DSAA\s|north:\s.*\s+south:)/i, "a Surfer or GRASS grid; save it as an ESRI ASCII grid"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
  [/(\0[^\0]+){3}|\0{3}[^\0]/, "binary data"],
];

/** The first lines of a file, from a window of whole lines. */
export function sampleOf(bytes: Uint8Array): SampleLine[] {
  const start = decodeLine(bytes, 0, Math.min(bytes.length - 1, 256));
  const kind = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) throw new OpenNurbsError("unsupported-format", `This is not a text file of points, but ${kind}.`);
  const sample: SampleLine[] = [];
  let [rows, size] = [0, 0];
  for (let offset = 0, number = 1; offset < bytes.length && rows < SAMPLE_LINES && size < SAMPLE_BYTES; number++) {
    const end = lineEnd(bytes, offset);
    const text = decodeLine(bytes, offset, end);
    if (!isBlank(text)) {
      const isComment = COMMENT.test(text);
      if (!isComment && text.length > SAMPLE_BYTES) {
        throw new OpenNurbsError("limit-exceeded", `Line ${number} is too long to be a row.`, { line: number });
      }
      // Of a long run of comments, only the last ones can be the header.
      if (rows === 0 && sample.length === SAMPLE_COMMENTS) sample.shift();
      sample.push({ text, number, offset, nextOffset: afterLineEnd(bytes, end), isComment });
      rows += isComment ? 0 : 1;
      size += rows > 0 ? end - offset : 0;
    }
    offset = afterLineEnd(bytes, end);
  }
  return sample;
}
