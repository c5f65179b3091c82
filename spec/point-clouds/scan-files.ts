// Small scanner files, laid out from the formats' specifications and sharing no code with the readers.

const POINT_SIZES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
export const COLOR_AT = { 2: 20, 3: 28, 5: 28, 7: 30, 8: 30, 10: 30 };

function lasRecord([user, id, contents], isLate) {
  const header = Buffer.alloc(isLate ? 60 : 54);
  header.write(user, 2);
  header.writeUInt16LE(id, 18);
  header.writeUInt16LE(contents.length, 20);
  return Buffer.concat([header, Buffer.from(contents)]);
}

/** Point i lies at (1000 + i / 100, 2000 - i / 50, 3 + i / 1000). `edit(record, i)` may change it. */
export function lasFile({ minor = 4, format = 6, count = 3, extra = 0, records = [], late = [], edit } = {}) {
  const header = Buffer.alloc([227, 227, 227, 235, 375][minor]);
  const before = Buffer.concat([...records.map((each) => lasRecord(each, false)), Buffer.alloc(minor === 0 ? 2 : 0)]);
  const size = POINT_SIZES[format] + extra;
  header.write("LASF");
  header.set([1, minor], 24);
  header.writeUInt16LE(header.length, 94);
  header.writeUInt32LE(header.length + before.length, 96);
  header.writeUInt32LE(records.length, 100);
  header[104] = format;
  header.writeUInt16LE(size, 105);
  header.writeUInt32LE(count, minor === 4 ? 247 : 107);
  for (const [k, value] of [0.01, 0.02, 0.001, 1000, 2000, 3].entries()) header.writeDoubleLE(value, 131 + 8 * k);
  if (late.length > 0) {
    header.writeUInt32LE(header.length + before.length + count * size, 235);
    header.writeUInt32LE(late.length, 243);
  }
  const points = Buffer.alloc(count * size);
  for (let i = 0; i < count; i++) {
    const point = points.subarray(i * size, (i + 1) * size);
    for (const [k, value] of [i, -i, i].entries()) point.writeInt32LE(value, 4 * k);
    edit?.(point, i);
  }
  return Buffer.concat([header, before, points, ...late.map((each) => lasRecord(each, true))]);
}

function crc32c(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  }
  return ~crc;
}

/** Gives each page of an E57 file its right checksum. */
export function sealPages(file) {
  for (let at = 0; at + 1024 <= file.length; at += 1024)
    file.writeInt32BE(crc32c(file.subarray(at, at + 1020)), at + 1020);
  return file;
}

const physical = (offset) => offset + 4 * Math.floor(offset / 1020);

function fieldBytes({ values, range }) {
  if (!range) return Buffer.from(Float64Array.from(values).buffer);
  const [min, max] = range.map(BigInt);
  const bits = min === max ? 0 : (max - min).toString(2).length;
  const all = values.reduce((sum, value, i) => sum | ((BigInt(value) - min) << BigInt(i * bits)), 0n);
  return Buffer.from(
    Array.from({ length: Math.ceil((bits * values.length) / 8) }, (_, i) => Number((all >> BigInt(8 * i)) & 255n)),
  );
}

/** Packets that cut every field after 13 bytes, in the middle of its values, with an empty packet after each. */
function packets(streams) {
  const all = [];
  for (let at = 0; streams.some(({ length }) => at < length); at += 13) {
    const pieces = streams.map((stream) => stream.subarray(at, at + 13));
    const head = Buffer.from(Uint16Array.of(1, 0, pieces.length, ...pieces.map(({ length }) => length)).buffer);
    const body = Buffer.concat([head, ...pieces]);
    const packet = Buffer.concat([body], 4 * Math.ceil(body.length / 4));
    packet.writeUInt16LE(packet.length - 1, 2);
    all.push(packet, Buffer.of(2, 0, 3, 0));
  }
  return Buffer.concat(all);
}

/** A scan is `{ fields, xml }`. A field is a list of doubles, or `{ values, range, attributes }` for whole numbers. */
export function e57File(scans, rootXml = "") {
  let body = Buffer.alloc(48);
  const described = scans.map(({ fields, xml = "" }) => {
    const list = Object.entries(fields).map(([name, field]) => ({
      name,
      ...(Array.isArray(field) ? { values: field } : field),
    }));
    const start = body.length;
    const section = Buffer.concat([Buffer.alloc(32), packets(list.map(fieldBytes))]);
    section[0] = 1;
    section.writeUInt32LE(section.length, 8);
    section.writeUInt32LE(physical(start + 32), 16);
    body = Buffer.concat([body, section]);
    const prototype = list.map(({ name, range, attributes }) =>
      range
        ? `<${name} type="${attributes ? "Scaled" : ""}Integer" minimum="${range[0]}" maximum="${range[1]}" ${attributes ?? ""}/>`
        : `<${name} type="Float"/>`,
    );
    const points = `<points type="CompressedVector" fileOffset="${physical(start)}" recordCount="${list[0].values.length}">`;
    return `<vectorChild type="Structure">${xml}${points}<prototype type="Structure">${prototype.join("")}</prototype></points></vectorChild>`;
  });
  const xml = Buffer.from(
    `<?xml version="1.0"?><e57Root type="Structure">${rootXml}<data3D type="Vector">${described.join("")}</data3D></e57Root>`,
  );
  const contents = Buffer.concat([body, xml]);
  const file = Buffer.alloc(1024 * Math.ceil(contents.length / 1020));
  contents.write("ASTM-E57");
  for (const [k, value] of [1, file.length, physical(body.length), xml.length, 1024].entries())
    contents.writeUInt32LE(value, 8 + 8 * k);
  for (let page = 0; 1024 * page < file.length; page++)
    file.set(contents.subarray(1020 * page, 1020 * (page + 1)), 1024 * page);
  return sealPages(file);
}

/** A quarter turn about z, then a move by (100, 200, 300). */
export const E57_POSE = `<pose type="Structure">
  <rotation type="Structure"><w type="Float">${Math.SQRT1_2}</w><x type="Float"/><y type="Float"/><z type="Float">${Math.SQRT1_2}</z></rotation>
  <translation type="Structure"><x type="Float">100</x><y type="Float">200</y><z type="Float">300</z></translation></pose>`;

export const twoScanE57 = () =>
  e57File(
    [
      {
        xml: `<name type="String"><![CDATA[Hall & stairs]]></name>${E57_POSE}`,
        fields: {
          cartesianX: [1, 9, 0],
          cartesianY: { values: [0, 9, 3], range: [-5, 1000], attributes: 'scale="0.5" offset="1"' },
          cartesianZ: { values: [7, 7, 7], range: [7, 7] },
          cartesianInvalidState: { values: [0, 1, 0], range: [0, 2] },
          "nor:normalX": [1, 0, 0],
          "nor:normalY": [0, 0, 0],
          "nor:normalZ": [0, 0, 1],
          colorRed: { values: [4095, 0, 0], range: [0, 4095] },
          colorGreen: { values: [0, 0, 2048], range: [0, 4095] },
          colorBlue: { values: [0, 0, 0], range: [0, 4095] },
          timeStamp: { values: [5, 0, -(2 ** 40)], range: [-(2n ** 63n), 2n ** 63n - 1n] },
          intensity: [0.25, 0, 0.5],
          isIntensityInvalid: { values: [0, 0, 1], range: [0, 1] },
        },
      },
      { fields: { sphericalRange: [2, 3], sphericalAzimuth: [Math.PI / 2, 0], sphericalElevation: [0, Math.PI / 2] } },
    ],
    '<coordinateMetadata type="String">EPSG:2056</coordinateMetadata>',
  );

/** The first scan has the pose of {@link E57_POSE}. */
export const TWO_SCAN_PTX = `3\n1\n100 200 300\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n100 200 300 1
0 0 0 0.5\n1 2 3 0.25 10 20 30\n0 0 0 0.5 0 0 0
1\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n4 5 6 0.75\n`;

export function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export const rounded = (numbers) => Array.from(numbers, (value) => Math.round(value * 1e6) / 1e6 + 0);

export function valuesOf({ values, valuesName, extraValues }) {
  return Object.fromEntries(
    [...(values ? [[valuesName, values]] : []), ...extraValues].map(([name, each]) => [name, rounded(each)]),
  );
}
