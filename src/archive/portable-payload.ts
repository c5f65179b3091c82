import { Block } from "../bytes/byte-source";
import { OpenNurbsError } from "../errors";
import { isA } from "../realms";
import { Payload } from "./payload";
import { ON_BinaryArchiveReader } from "./reader";
import type { ArchiveVersions } from "./setup";
import { excerptBytes } from "./stored";
import { isShortTypecode } from "./typecodes";
import { ON_BinaryArchiveWriter } from "./writer";

/** The oldest layout with 8-byte chunk lengths, which Rhino 5 and every later release can keep. */
const PORTABLE_VERSION = 50;
const WIDE_HEADER = 12;

/** Notes where each chunk starts. */
class HeaderRecorder extends ON_BinaryArchiveWriter {
  /** Undefined once chunks were copied in whose own chunks are not known. */
  headers: number[] | undefined = [];

  override chunkHeader(typecode: number, value: number): void {
    this.headers?.push(this.position);
    super.chunkHeader(typecode, value);
  }

  override appendChunks(bytes: Uint8Array): void {
    this.headers = undefined;
    super.appendChunks(bytes);
  }
}

/** Where the chunks start in payloads that a caller wrote without naming a version. */
const headersOf = /* @__PURE__ */ new WeakMap<Payload, readonly number[]>();

/** Makes a caller's chunk. If no version is named, {@link payloadFor} can later fit it to any archive. */
export function createPayload(
  typecode: number,
  archiveVersion: number | undefined,
  fill: (writer: ON_BinaryArchiveWriter) => void,
): Payload {
  const writer = new HeaderRecorder({ archiveVersion: archiveVersion ?? PORTABLE_VERSION });
  const result: unknown = writer.chunk(typecode, () => fill(writer));
  if (isA(result, Promise)) {
    throw new OpenNurbsError("invalid-argument", "The function that writes plug-in data must not be asynchronous.");
  }
  const { losses } = writer;
  if (losses.length > 0) {
    const message = `Archive version ${writer.archiveVersion} cannot hold ${losses[0].message}; name a later archiveVersion.`;
    throw new OpenNurbsError("would-lose-data", message, { losses });
  }
  const payload = Payload.read(new ON_BinaryArchiveReader(writer.toBytes(), { archiveVersion: writer.archiveVersion }));
  if (archiveVersion === undefined && writer.headers) headersOf.set(payload, writer.headers);
  return payload;
}

/**
 * The payload with 4-byte chunk lengths, if the target needs them and its chunks are known; otherwise as it is.
 * No CRC changes, since a chunk's CRC leaves out the chunks inside it.
 */
export function payloadFor(target: ArchiveVersions, payload: Payload): Payload {
  const headers = target.archiveVersion < PORTABLE_VERSION && headersOf.get(payload);
  if (!headers) return payload;
  const { bytes, view } = new Block(excerptBytes(payload.excerpt));
  // openNURBS drops plug-in data that says it is older than Rhino 4.
  const archiveVersion = Math.max(target.archiveVersion, 4);
  const writer = new ON_BinaryArchiveWriter({ archiveVersion });
  headers.forEach((start, i) => {
    const typecode = view.getUint32(start, true);
    const value = Number(view.getBigInt64(start + 4, true));
    let nested = 0;
    if (!isShortTypecode(typecode)) while (headers[i + nested + 1] < start + WIDE_HEADER + value) nested++;
    writer.chunkHeader(typecode, value - 4 * nested);
    writer.append(bytes.subarray(start + WIDE_HEADER, headers[i + 1]));
  });
  return Payload.read(new ON_BinaryArchiveReader(writer.toBytes(), { archiveVersion }));
}
