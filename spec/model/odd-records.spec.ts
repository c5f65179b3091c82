import {
  extrusionFromCurve,
  ON_3dmWallpaperImage,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_DimStyle,
  ON_FileReference,
  ON_Plane,
  ON_PolylineCurve,
  objectFromJson,
  objectToJson,
  read3dm,
  Typecode,
  write3dm,
} from "opennurbs-ts";
import { expect, it } from "vitest";
import { toOldDimStyle } from "../../src/geometry/annotations/old/convert-dim-style";
import { oldDimStyleLayout } from "../../src/geometry/annotations/old/old-dim-style";
import { wallpaperLayout } from "../../src/geometry/views/view-images";
import { rgba } from "../../src/math/color";
import { writeUserTable } from "../../src/model/plug-in-data/user-table";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { rhino, withRhino } from "../support/rhino3dm";
import { testId } from "../support/tables";

/** The JSON of a class record of Rhino 6 with the data that `write` makes. */
function jsonOf(classId, write) {
  const writer = new ON_BinaryArchiveWriter({ archiveVersion: 60 });
  writer.chunk(Typecode.class, () => {
    writer.chunk(Typecode.classId, () => writer.uuid(classId));
    writer.chunk(Typecode.classData, () => write(writer));
    writer.shortChunk(Typecode.classEnd, 0);
  });
  const data = Buffer.from(writer.toBytes()).toString("base64");
  return { version: 10000, archive3dm: 60, opennurbs: writer.openNurbsVersion | 0, data };
}

it("reports a cloud's channel of the wrong length, which encoding leaves out", () => {
  const json = jsonOf("2488f347-f8fa-11d3-bfec-0010830122f0", (writer) => {
    writer.packedVersion(1, 1);
    writer.numberArray(Float64Array, 3, Float64Array.of(0, 0, 0, 1, 1, 1));
    writer.plane(ON_Plane.worldXY);
    writer.boundingBox({ min: [0, 0, 0], max: [1, 1, 1] });
    writer.int32(0);
    writer.numberArray(Float64Array, 3, Float64Array.of(0, 0, 1));
    writer.int32(0);
  });
  const cloud = objectFromJson(json);
  expect([cloud.normals, rhino.CommonObject.decode(json).containsNormals]).toEqual([undefined, false]);
  expect(errorOf(() => objectToJson(cloud)).losses[0].message).toBe(
    "1 stored normals for 2 points, which Rhino ignores",
  );
});

it("reads the dimension style of Rhino 5 as the first builds of Rhino 6 stored it", () => {
  const json = jsonOf("81bd83d5-7120-41c4-9a57-c449336ff12c", (writer) => {
    oldDimStyleLayout(writer, toOldDimStyle(new ON_DimStyle({ id: testId(1), name: "Early", textHeight: 4 }), "none"));
    writer.append(new Uint8Array(16 + 4));
    writer.numbers(Int32Array, 2, Int32Array.of(1, 3));
    writer.numbers(Float64Array, 4, Float64Array.of(0.1, 0.2, 1, 9));
    writer.bool(true);
    writer.int32(1);
    writer.color(rgba(1, 2, 3));
    writer.double(50);
    writer.int32(0);
    writer.uuid(testId(2));
  });
  expect(rhino.CommonObject.decode(json)).not.toBeNull();
  expect(objectFromJson(json)).toMatchObject({
    name: "Early",
    textHeight: 4,
    toleranceUpperValue: 0.1,
    baselineSpacing: 9,
    maskColor: rgba(1, 2, 3),
    dimScale: 50,
  });
});

it("writes an extrusion that is added to a Rhino 4 file as a brep", () => {
  const model = read3dm(fixture("blocks-library-v4.3dm"));
  const profile = ON_PolylineCurve.fromPoints([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
  ]);
  const { id } = model.objects.add(extrusionFromCurve(profile, 2));
  expect(read3dm(write3dm(model)).objects.byId(id).geometry.type).toBe("ON_Brep");
  expect(withRhino(write3dm(model, { version: 5 }), (file) => file.objects().findId(id).geometry().isValid)).toBe(true);
});

it("gives a plug-in's table no header in a file from before headers, where openNURBS would warn of it", () => {
  const idChunkLength = (openNurbsVersion) => {
    const { userTables } = read3dm(fixture("blocks-library-v4.3dm"));
    const table = userTables.set(testId(1), (contents) => contents.int32(7));
    const writer = new ON_BinaryArchiveWriter({ archiveVersion: 4, openNurbsVersion });
    writeUserTable(writer, table);
    const reader = new ON_BinaryArchiveReader(writer.toBytes(), { archiveVersion: 4 });
    reader.beginChunk(Typecode.userTable);
    return reader.peekChunk().value;
  };
  expect([200612050, 200910190].map(idChunkLength)).toEqual([20, 49]);
});

it("states the whole of a wallpaper's file reference in its version, also for Rhino 5", () => {
  const writer = new ON_BinaryArchiveWriter({ archiveVersion: 50 });
  wallpaperLayout(writer, new ON_3dmWallpaperImage({ file: new ON_FileReference({ relativePath: "./a.png" }) }));
  const reader = new ON_BinaryArchiveReader(writer.toBytes(), { archiveVersion: 50, offset: 7 });
  expect(reader.versionedChunk({ major: 1, minor: 1 }, (minor) => minor)).toBe(1);
});
