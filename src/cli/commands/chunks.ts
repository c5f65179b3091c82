import { chunkLengthSize } from "../../archive/setup";
import { HEADER_SIZE } from "../../archive/start-section";
import { isShortTypecode, Typecode, typecodeName } from "../../archive/typecodes";
import { OpenNurbsError } from "../../errors";
import { indexStart } from "../../model/file/index-start";
import { blockSourceOf } from "../../model/file/read";
import { runSteps } from "../../model/file/steps";
import { type ChunkNode, ChunkWalker } from "../../model/verify/chunk-tree";
import type { Command } from "../command";
import { openInput } from "../streams";
import { describeLocation } from "../terminal";

export const chunks: Command = {
  name: "chunks",
  summary: "List a file's chunks as a tree, with offsets and sizes.",
  operands: ["FILE"],
  notes: [
    "Offsets and sizes are in bytes and include each chunk's header. Chunks inside an object's data are shown",
    "where its CRC confirms them. A damaged file is listed as far as it can be, and then exits with 1.",
  ].join("\n"),
  examples: ["3dm chunks house.3dm"],
  async run(args, terminal) {
    const source = blockSourceOf(await openInput(args.operands[0], terminal), { borrow: true });
    const { setup, startSection } = runSteps(indexStart(source, {}));
    const width = Math.max("offset".length, String(source.length).length);
    const row = (offset: number | string, size: number | string, text: string): string =>
      `${String(offset).padStart(width)} ${String(size).padStart(width)}  ${text}`;

    const span = {
      start: startSection[0] + HEADER_SIZE,
      end: source.length,
      lengthSize: chunkLengthSize(setup.archiveVersion),
      path: undefined,
    };
    let isDamaged = false;
    let lastTypecode = 0;
    function* rows(): Iterable<string> {
      yield row("offset", "size", "chunk");
      yield row(startSection[0], HEADER_SIZE, `header, archive version ${setup.archiveVersion}`);
      for (const item of new ChunkWalker(source, setup).walk(span)) {
        if (item instanceof OpenNurbsError) {
          isDamaged = true;
          terminal.say(`3dm chunks: ${item.message}${describeLocation(item)} [${item.code}]`);
        } else {
          lastTypecode = item.typecode;
          yield row(item.start, item.end - item.start, describeChunk(item));
        }
      }
    }
    await terminal.printLines(rows());
    if (isDamaged) return 1;
    if (lastTypecode === Typecode.endOfFile) return undefined;
    throw new OpenNurbsError("truncated", "The file is cut short: it has no end mark.", { offset: source.length });
  },
};

function describeChunk({ typecode, value, path, crcProven }: ChunkNode): string {
  const note = isShortTypecode(typecode) ? ` = ${value}` : crcProven === false ? " (CRC not confirmed)" : "";
  return `${"  ".repeat(path.depth - 1)}${typecodeName(typecode)}${note}`;
}
