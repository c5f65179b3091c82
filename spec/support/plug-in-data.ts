import { ON_ArchivableDictionary, ON_Buffer } from "../../src/index";
import { pattern } from "./corpus";
import { rhino, withRhino } from "./rhino3dm";
import { toHex } from "./vectors";

/** The ids in the plugin-data files, and one that they lack. */
export const PLUGIN_ID = "5eed0000-0000-4000-8000-00000000abcd";
export const CLASS_ID = "5eed0000-0000-4000-8000-00000000da7a";
export const NEW_ID = "0badf00d-0000-4000-8000-000000000001";

export function sampleDictionary() {
  return new ON_ArchivableDictionary()
    .set("count", -42, "int32")
    .set("id", "5eed0000-0000-4000-8000-000000000007", "uuid")
    .set("label", "Tür")
    .set("on", true)
    .set("ratio", 0.25);
}

/** The table in the plugin-data files, as `readSampleTable` returns it. */
export const sampleTable = () => [1, 7, "photo.jpg", ...[20000, 40, 300].map(pattern).map(toHex), sampleDictionary()];

export function readSampleTable(reader) {
  return reader.versionedChunk({ major: 2, minor: 1 }, (minor) => [
    minor,
    reader.int32(),
    reader.string(),
    toHex(reader.compressedBuffer()),
    toHex(reader.compressedBuffer()),
    toHex(ON_Buffer.readFromBinaryArchive(reader).slice()),
    ON_ArchivableDictionary.read(reader),
  ]);
}

export function writeSampleTable(writer) {
  writer.versionedChunk({ major: 2, minor: 1 }, () => {
    writer.int32(7);
    writer.string("photo.jpg");
    writer.compressedBuffer(pattern(20000));
    writer.compressedBuffer(pattern(40));
    new ON_Buffer(pattern(300)).writeToBinaryArchive(writer);
    sampleDictionary().write(writer);
  });
}

/** Has rhino3dm open a file and save it for a Rhino release. */
export function resavedByRhino(bytes, version = 8) {
  const options = new rhino.File3dmWriteOptions();
  options.version = version;
  return withRhino(bytes, (file) => file.toByteArrayOptions(options).slice());
}
