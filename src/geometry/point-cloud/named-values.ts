import { findUserData, type ON_Object, takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { writeOwnUserData } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { type Channels, channelFault, DEFAULT_VALUES_NAME } from "./channels";

// openNURBS has one unnamed value for each point. Its name and any further values go into user data of our own.
const LIBRARY_ID = "8f0c6d52-3b7e-4a19-9d44-6e2a71c5b0d3";
const NAMED_VALUES_ID = "c41e9a76-52d8-4f03-b6a1-0d97e3f8245c";
const VERSION = { major: 1, minor: 0 };

export function writeNamedValues(cloud: Channels, writer: ON_BinaryArchiveWriter): void {
  if (cloud.valuesName === DEFAULT_VALUES_NAME && cloud.extraValues.size === 0) return;
  writeOwnUserData(writer, NAMED_VALUES_ID, LIBRARY_ID, () =>
    writer.versionedChunk(VERSION, () => {
      writer.string(cloud.valuesName);
      writer.int32(cloud.extraValues.size);
      for (const [name, values] of cloud.extraValues) {
        writer.string(name);
        writer.numberArray(Float64Array, 1, values);
      }
    }),
  );
}

export function adoptNamedValues(cloud: Channels & ON_Object, source: ON_BinaryArchiveReader): void {
  if (!findUserData(cloud, NAMED_VALUES_ID)) return;
  takeUserData(cloud, NAMED_VALUES_ID)?.read((reader) =>
    reader.versionedChunk(VERSION, () => {
      cloud.valuesName = reader.string();
      for (let left = reader.count(8); left > 0; left--) {
        cloud.extraValues.set(reader.string(), reader.numberArray(Float64Array, 1));
      }
    }),
  );
  // A program that does not know this data keeps it unchanged while it adds or removes points.
  if (channelFault(cloud)) {
    source.warn("channel-ignored", "A cloud's extra values no longer match its points, and are ignored.");
    cloud.extraValues.clear();
  }
}
