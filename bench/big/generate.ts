import { closeSync, openSync, writeFileSync } from "node:fs";
import { crc32, ON_BinaryArchiveWriter, ON_Point, ON_PolylineCurve, ONX_Model, read3dm, write3dm } from "../../src";
import { writeEndMark } from "../../src/archive/start-section";
import { Typecode } from "../../src/archive/typecodes";
import { type SourceTable, sourceTableOf } from "../../src/model/file/file-index";

const BATCH_SIZE = 1000;
const LAYER_COUNT = 10;
const HEADER = 12;
/** Six floats and three bytes. */
const PLY_POINT = 27;
/** The first eight digits of an object's id are its position in the file. */
const ID_TAIL = "-0000-4000-8000-00000000b169";

export function idAt(position: number): string {
  return position.toString(16).padStart(8, "0") + ID_TAIL;
}

function templateOf(pointCount: number): Uint8Array {
  const model = new ONX_Model();
  for (let i = 0; i < LAYER_COUNT; i++) model.layers.add({ name: `Layer ${i}` });
  for (let i = 0; i < BATCH_SIZE; i++) {
    const points = Array.from({ length: pointCount }, (_, k) => [k, i, Math.sin(k + i)] as const);
    const geometry = pointCount > 1 ? ON_PolylineCurve.fromPoints(points) : new ON_Point({ location: points[0] });
    const object = model.objects.add(geometry, { name: `Part ${i}`, layerIndex: i % LAYER_COUNT }, { id: idAt(i) });
    object.attributes.userStrings.set("mark", String(i));
  }
  model.userStrings.set("after", "the objects");
  return write3dm(model);
}

/** Streams a model of about `byteLength` bytes: one batch of objects, repeated under new ids. Returns their number. */
export function generateModel(path: string, byteLength: number, pointCount: number): number {
  const template = Buffer.from(templateOf(pointCount));
  const { file, objects } = read3dm(template);
  const [tableStart, tableEnd] = (sourceTableOf(file, "objects") as SourceTable).range;
  const batch = template.subarray(tableStart + HEADER, tableEnd - HEADER);
  const attributeStarts = Array.from(objects, ({ parts }) => parts.identity?.excerpt?.start ?? 0);
  const batchCount = Math.ceil(byteLength / batch.length);

  const writer = new ON_BinaryArchiveWriter();
  const fd = openSync(path, "w");
  let written = 0;
  const write = (bytes: Uint8Array): void => {
    writeFileSync(fd, bytes);
    written += bytes.length;
  };
  write(template.subarray(0, tableStart));
  writer.chunkHeader(Typecode.objectTable, batchCount * batch.length + HEADER);
  write(writer.flush());
  for (let position = 0; position < batchCount * BATCH_SIZE; write(batch)) {
    for (const start of attributeStarts) {
      const crcAt = start + HEADER + template.readUInt32LE(start + 4) - 4;
      template.writeUInt32LE(position++, start + HEADER + 1);
      template.writeUInt32LE(crc32(template.subarray(start + HEADER, crcAt)), crcAt);
    }
  }
  write(template.subarray(tableEnd - HEADER, file?.endMark[0]));
  writeEndMark(writer, written);
  write(writer.flush());
  closeSync(fd);
  return batchCount * BATCH_SIZE;
}

/** Streams a binary PLY of a wavy square, with normals and colours. */
export function generateScan(path: string, rows: number, columns: number): void {
  const properties = [
    ...["x", "y", "z", "nx", "ny", "nz"].map((name) => `property float ${name}\n`),
    ...["red", "green", "blue"].map((name) => `property uchar ${name}\n`),
  ];
  const file = openSync(path, "w");
  writeFileSync(
    file,
    `ply\nformat binary_little_endian 1.0\nelement vertex ${rows * columns}\n${properties.join("")}end_header\n`,
  );
  const row = Buffer.alloc(PLY_POINT * columns);
  for (let y = 0; y < rows; y++) {
    for (let x = 0, at = 0; x < columns; x++, at += PLY_POINT) {
      for (const [k, value] of [x, y, Math.sin((x + y) / 100), 0, 0, 1].entries()) row.writeFloatLE(value, at + 4 * k);
      row.set([x, y, x + y], at + 24);
    }
    writeFileSync(file, row);
  }
  closeSync(file);
}
