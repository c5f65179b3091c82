// What the files in test-data/releases/ are expected to hold. Later releases may add keys here, but never drop one.
import * as on from "opennurbs-ts";
import { summarize } from "./summarize";

export const RELEASE_PLUG_IN = {
  pluginId: "7d1f3c52-8a0e-4b6d-9c47-2e5b1a90f6d3",
  classId: "c3a94e07-51b2-4f88-b1d6-08e7f24a6c15",
};

/** The layout of our plug-in's table and user data, for either direction. */
export const pluginLayout = (archive, { size, label } = { size: 0, label: "" }) =>
  archive.versionedChunk({ major: 1, minor: 0 }, () => ({ size: archive.double(size), label: archive.string(label) }));

const entriesOf = (dictionary) =>
  [...dictionary].map(([key, { type, value }]) => [key, type, type === "dictionary" ? entriesOf(value) : value]);

const cloudValues = ({ points, normals, colors, values, valuesName, extraValues }) => ({
  points,
  normals,
  colors,
  values,
  valuesName,
  extraValues: [...extraValues],
});

function modelValues(model) {
  const objects = [...model.objects];
  const summary = summarize(model);
  const { pluginId, classId } = RELEASE_PLUG_IN;
  return {
    ...summary,
    // The wording of an error is not promised.
    objects: summary.objects.map(({ fault, ...object }) => object),
    dimStyles: [...model.dimStyles].map(({ name, textHeight }) => ({ name, textHeight })),
    textureMappings: [...model.textureMappings].map(({ id }) => id),
    pluginTable: model.userTables.get(pluginId)?.read((reader) => pluginLayout(reader)),
    userData: objects.flatMap(({ attributes }) => attributes.getUserData(classId)?.read((r) => pluginLayout(r)) ?? []),
    dictionaries: objects.flatMap(({ attributes }) => entriesOf(on.getUserDictionary(attributes))),
    embeddedFiles: on.listEmbeddedFiles(model).map((file) => ({
      path: file.path,
      sha1: `${on.ON_SHA1_Hash.bufferContentHash(file.toBytes())}`,
    })),
    clouds: objects.flatMap(({ geometry }) => (geometry.type === "ON_PointCloud" ? cloudValues(geometry) : [])),
  };
}

const READERS = {
  "3dm": (bytes) => modelValues(on.read3dm(bytes)),
  ply: (bytes) => cloudValues(on.readPly(bytes).cloud),
  csv: (bytes) => cloudValues(on.readPointText(bytes).cloud),
};

/** What this release reads from a file, as JSON values. */
export const valuesOf = (name, bytes) =>
  JSON.parse(
    JSON.stringify(READERS[name.split(".").at(-1)](bytes), (_, value) =>
      ArrayBuffer.isView(value) ? [...value] : value,
    ),
  );
