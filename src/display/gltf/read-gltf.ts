import { type Document, GLB_BUFFER, type GLTF, type JSONDocument, Logger, WebIO } from "@gltf-transform/core";
import {
  EXTMeshGPUInstancing,
  EXTTextureWebP,
  KHRMaterialsClearcoat,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureTransform,
} from "@gltf-transform/extensions";
import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { optionalFile } from "../../mesh-formats/materials";
import { MeshImport } from "../../mesh-formats/mesh-import";
import { type MeshImportResult, type MeshReadOptions, meshReadRules } from "../../mesh-formats/reading";
import { followReference } from "../../mesh-formats/references";
import { quoted } from "../../point-clouds/result";
import { checkGltf, gltfFault } from "./check-gltf";
import { openGltf } from "./gltf-container";
import { addDocument } from "./model-from-gltf";

/** Of other extensions that a file requires, these change only how it is lit or coloured. */
const LOOKS_ONLY = /^(KHR|EXT)_(materials|texture|lights)_/;

function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // Many writers do not escape, so a percent sign may be itself.
    return uri;
  }
}

function dataOf(uri: string): Uint8Array | undefined {
  if (!/^data:/i.test(uri)) return undefined;
  const text = atob(uri.slice(uri.indexOf(",") + 1));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Loads every buffer and image here, so that glTF-Transform has nothing to fetch. */
function withResources(json: GLTF.IGLTF, binary: Uint8Array | undefined, target: MeshImport): JSONDocument {
  const resources: JSONDocument["resources"] = Object.create(null);
  const keep = (key: string, load: () => Uint8Array): Uint8Array => {
    // A copy, since typed arrays need an aligned start.
    resources[key] ??= new Uint8Array(load());
    return resources[key];
  };
  const buffers = (json.buffers ?? []).map(({ uri }, i) => {
    if (!uri) return keep(GLB_BUFFER, () => binary ?? gltfFault(`buffers[${i}]`, "has no data"));
    return keep(uri, () => {
      const file = dataOf(uri) ?? followReference(target.options, unescaped(uri));
      if (file instanceof OpenNurbsError) throw file;
      return "path" in file ? file.bytes : file;
    });
  });
  for (const { uri } of json.images ?? []) {
    if (uri) keep(uri, () => dataOf(uri) ?? optionalFile(target, unescaped(uri))?.bytes ?? new Uint8Array(0));
  }
  checkGltf(json, buffers);
  return { json, resources };
}

async function readDocument(json: GLTF.IGLTF, binary: Uint8Array | undefined, target: MeshImport): Promise<Document> {
  const version = json?.asset?.version;
  if (typeof version !== "string") throw new OpenNurbsError("unsupported-format", "This JSON is not a glTF file.");
  if (!version.startsWith("2.")) {
    throw new OpenNurbsError("unsupported-version", `The glTF file has version ${quoted(version)}, not 2.`);
  }
  const extensions = [
    ...[EXTMeshGPUInstancing, EXTTextureWebP, KHRMaterialsClearcoat, KHRMaterialsIOR, KHRMaterialsTransmission],
    ...[KHRMaterialsPBRSpecularGlossiness, KHRMaterialsUnlit, KHRMeshQuantization, KHRTextureTransform],
  ];
  const isOther = (name: string): boolean => extensions.every(({ EXTENSION_NAME }) => EXTENSION_NAME !== name);
  const needed = json.extensionsRequired?.find((name) => isOther(name) && !LOOKS_ONLY.test(name));
  if (needed) {
    const message = `The glTF file needs the extension ${quoted(needed)}. Save it without, or decode it with glTF-Transform and call modelFromGltf.`;
    throw new OpenNurbsError("unsupported-format", message);
  }
  for (const name of json.extensionsUsed?.filter(isOther) ?? []) target.leaveOut(`the extension ${quoted(name)}`);
  const plain = { ...json, asset: { version: "2.0" }, extensionsRequired: [] };
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  return io.readJSON(withResources(plain, binary, target));
}

/** Reads a `.gltf` or `.glb` file, as {@link modelFromGltf} says. Nothing is fetched: other files come from `readFile`. */
export async function readGltf(
  input: Uint8Array | ArrayBuffer,
  options: MeshReadOptions = {},
): Promise<MeshImportResult> {
  checkOptions(options, meshReadRules());
  const { json, binary } = openGltf(asBytes(input));
  const callersErrors = new Set<unknown>();
  const watched = <T, R>(callback?: (value: T) => R): typeof callback =>
    callback &&
    ((value) => {
      try {
        return callback(value);
      } catch (error) {
        callersErrors.add(error);
        throw error;
      }
    });
  const target = new MeshImport({
    ...options,
    readFile: watched(options.readFile),
    onProgress: watched(options.onProgress),
  });
  try {
    const document = await readDocument(json, binary, target);
    // glTF-Transform keeps no shear, which the format forbids and some writers give.
    const matrices = new Map(
      document
        .getRoot()
        .listNodes()
        .map((node, i) => [node, json.nodes?.[i].matrix]),
    );
    return addDocument(target, document, matrices);
  } catch (cause) {
    if (isOpenNurbsError(cause) || callersErrors.has(cause)) throw cause;
    // Any value of the JSON may have the wrong type, and glTF-Transform has no error class.
    throw new OpenNurbsError("corrupt", `The glTF file cannot be read: ${quoted(String(cause))}.`, { cause });
  }
}
