import { ON_Material } from "opennurbs-ts";
import { expect, test } from "vitest";
import { rgba } from "../../../src/math/color";
import { materialClasses } from "../../../src/model/tables/material";
import { testId, throughArchive } from "../../support/tables";

const FIELDS = {
  ambientColor: rgba(1, 2, 3),
  diffuseColor: rgba(4, 5, 6),
  emissionColor: rgba(7, 8, 9),
  specularColor: rgba(10, 11, 12),
  shine: 13,
  transparency: 0.25,
  index: 14,
  pluginId: testId(15),
  name: "Oak",
  id: testId(16),
  reflectionColor: rgba(17, 18, 19),
  transparentColor: rgba(20, 21, 22),
  indexOfRefraction: 1.5,
};

const bytesOf = (write) => Buffer.from(throughArchive({ archiveVersion: 3 }, write, () => {}).bytes).toString("hex");

test("a material of Rhino 3 holds each field, in the order that openNURBS reads", () => {
  const write = (writer) => materialClasses.write(writer, Object.assign(new ON_Material(), FIELDS));
  const { value, losses } = throughArchive({ archiveVersion: 3 }, write, (reader) => materialClasses.read(reader));
  expect([value, losses]).toMatchObject([FIELDS, []]);
  const start = bytesOf((writer) => {
    writer.packedVersion(1, 1);
    for (const kind of ["ambient", "diffuse", "emission", "specular"]) writer.color(FIELDS[`${kind}Color`]);
    writer.double(13);
    writer.double(0.25);
  });
  const end = bytesOf((writer) => {
    writer.int32(14);
    writer.uuid(testId(15));
    writer.string("");
    writer.string("Oak");
    writer.uuid(testId(16));
    writer.color(FIELDS.reflectionColor);
    writer.color(FIELDS.transparentColor);
    writer.double(1.5);
  });
  expect(bytesOf(write)).toMatch(new RegExp(`${start}.+${end}`));
});
