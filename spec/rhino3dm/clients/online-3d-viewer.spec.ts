import * as OV from "online-3d-viewer";
import rhino3dm from "opennurbs-ts/rhino3dm";
import { describe, expect, it } from "vitest";
import { corpus } from "../../support/corpus";
import { entriesOf, rhino, withRhino } from "../../support/rhino3dm";
import { differencesOf } from "./differences.js";
import { unexplained } from "./kept-differences";

const ours = await rhino3dm();

/** An importer or exporter that has its library fetches none, and in Node it could not. */
function imported(library, bytes) {
  const importer = Object.assign(new OV.Importer3dm(), { rhino: library });
  const ignore = () => {};
  importer.Import("model.3dm", "3dm", bytes.slice().buffer, {
    getDefaultLineMaterialColor: () => new OV.RGBColor(1, 2, 3),
    getDefaultMaterialColor: () => new OV.RGBColor(4, 5, 6),
    getFileBuffer: () => null,
    onSuccess: ignore,
    onError: ignore,
    onComplete: ignore,
  });
  return { error: importer.GetErrorMessage(), model: importer.GetModel() };
}

function exported(library, model) {
  let bytes;
  const exporter = Object.assign(new OV.Exporter3dm(), { rhino: library });
  // The exporter fails on a mesh of lines alone, with either library.
  const isMeshVisible = (id) => model.GetMeshInstance(id).GetMesh().TriangleCount() > 0;
  exporter.Export(
    new OV.ExporterModel(model, new OV.ExporterSettings({ isMeshVisible })),
    OV.FileFormat.Binary,
    ([file]) => {
      bytes = file.GetBufferContent();
    },
  );
  return bytes;
}

/** What rhino3dm finds in an exported file. */
const contentsOf = (bytes) =>
  withRhino(bytes, (file) => ({
    version: file.archiveVersion,
    materials: entriesOf(file.materials()).map(({ name, ambientColor, diffuseColor, specularColor, transparency }) => ({
      name,
      colors: [ambientColor, diffuseColor, specularColor],
      transparency,
    })),
    objects: entriesOf(file.objects()).map((object) => {
      const { name, materialIndex, materialSource } = object.attributes();
      return { name, materialIndex, source: materialSource.value, mesh: object.geometry().toThreejsBuffers(false) };
    }),
  }));

/** The viewer's own work on a mesh is slow, and is the same with both libraries. */
const MAX_EXPORTED_TRIANGLES = 20_000;

describe("online-3d-viewer", () => {
  let exports = 0;

  it.each(corpus)("imports $name, and exports it again, as with rhino3dm", ({ name, bytes }) => {
    const [actual, expected] = [ours, rhino].map((library) => imported(library, bytes()));
    expect(unexplained("viewer", name, differencesOf(actual, expected))).toEqual({});
    const triangles = expected.model.TriangleCount();
    if (expected.error || triangles === 0 || triangles > MAX_EXPORTED_TRIANGLES) return;
    const [saved, theirs] = [ours, rhino].map((library) => contentsOf(exported(library, expected.model)));
    expect(unexplained("viewer", name, differencesOf({ saved }, { saved: theirs }))).toEqual({});
    exports += saved.objects.length;
  });

  it("has exported meshes", () => {
    expect(exports).toBeGreaterThan(0);
  });
});
