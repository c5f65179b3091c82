import { deflateSync } from "node:zlib";
import {
  crc32,
  embedFile,
  getRenderDocument,
  ON_Mesh,
  ON_RenderTexture,
  ONX_Model,
  read3dm,
  setDecals,
  write3dm,
} from "opennurbs-ts";

export const RENDERER = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";
export const SOME_ID = "11111111-2222-4333-8444-555555555555";

/** A PNG of one pixel. */
export function png(red) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    const number = (value) => Buffer.from(new Uint32Array([value]).buffer).reverse();
    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  const header = chunk("IHDR", [0, 0, 0, 1, 0, 0, 0, 1, 8, 6, 0, 0, 0]);
  const pixels = chunk("IDAT", deflateSync(Buffer.from([0, red, 0, 0, 255])));
  return new Uint8Array(Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), header, pixels, chunk("IEND", [])]));
}

export const saved = (model, options) => read3dm(write3dm(model, options));

export function withXml(xml, model = new ONX_Model()) {
  model.userTables.set(RENDERER, (writer) => {
    const bytes = new TextEncoder().encode(xml);
    writer.int32(3);
    writer.int32(bytes.length);
    for (const byte of bytes) writer.uint8(byte);
  });
  return model;
}

export const documentXml = (inner) =>
  `<xml><render-content-manager-document>${inner}</render-content-manager-document></xml>`;

export const xmlOf = (model) =>
  saved(model)
    .userTables.get(RENDERER)
    .read((reader) => {
      reader.int32();
      return new TextDecoder().decode(reader.bytes(reader.int32()));
    });

export const square = () =>
  ON_Mesh.fromArrays({
    vertices: [0, 0, 0, 10, 0, 0, 10, 10, 0, 0, 10, 0],
    quads: [0, 1, 2, 3],
    textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1],
  });

export const LABEL = {
  mapping: "planar",
  projection: "forward",
  origin: [2, 3, 0],
  vectorAcross: [4, 0, 0],
  vectorUp: [0, 2, 0],
};

/** A model of one object with one decal. */
export function decalled(decal = LABEL, { geometry = square(), red = 1 } = {}) {
  const model = new ONX_Model();
  embedFile(model, "label.png", png(red));
  const texture = getRenderDocument(model).add(ON_RenderTexture.fromTexture("label.png"));
  const object = model.objects.add(geometry);
  setDecals(object.attributes, [{ ...decal, textureId: texture.id }]);
  return { model, object, texture };
}
