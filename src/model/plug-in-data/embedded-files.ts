import { openExcerpt } from "../../archive/stored";
import { asBytes, checkBytes, sameBytes } from "../../bytes/byte-source";
import { crc32 } from "../../bytes/crc";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkClass, checkString, oneOf } from "../../checks/values";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { ON_FileReference } from "../../files/file-reference";
import { fileNameOf, numberedName } from "../../files/paths";
import { checkType } from "../../geometry/arguments";
import { separate } from "../../owner";
import { checkModel } from "../arguments";
import type { ONX_Model } from "../model";
import { MAX_COMPARED } from "../tables/alike-index";
import { type ON_Bitmap, ON_EmbeddedBitmap } from "../tables/bitmap";
import type { ON_Material } from "../tables/material";
import { MultiMap } from "../tables/multi-map";
import { lastInStep, linkMaterial } from "../tables/render-content-id";
import { ON_Texture, type TextureType } from "../tables/texture";
import { bmpFileLength, writeBmp } from "../tables/windows-bitmap";
import { PathIndex, pathKey } from "./path-index";
import { editedRendererTable, type RendererFile, rendererFiles } from "./renderer-table";

/** Where a model keeps a file: in the table of Rhino's renderer, or in the older bitmap table. */
export type EmbeddedFileStore = "renderer" | "bitmap-table";

/** A file inside a model, as it was when it was listed. */
export interface EmbeddedFile {
  /** The path that it had, and by which textures refer to it. It comes from the model: never write to it as it is. */
  readonly path: string;
  /** Where the model keeps it. */
  readonly store: EmbeddedFileStore;
  /** The id of its entry in the bitmap table, or the nil id. */
  readonly id: ON_UUID;
  /** Its size. */
  readonly byteLength: number;
  /** A copy of its contents. An `ON_WindowsBitmap` comes as a BMP file. */
  toBytes(): Uint8Array;
}

/** Options of {@link embedFile}. */
export interface EmbedOptions {
  /** Where to keep it. Default: the renderer's table, or the bitmap table in a model from Rhino 5 or earlier. */
  store?: EmbeddedFileStore;
}

/** An image for {@link embedTexture}. */
export interface EmbedTextureOptions extends EmbedOptions {
  /** A file name such as `oak.jpg`, or a path. Rhino tells the image format by its extension. */
  path: string;
  /** The contents of the image file. */
  bytes: Uint8Array | ArrayBuffer;
  /** What it controls. Default `"color"`. */
  textureType?: TextureType;
}

function bitmapFile(bitmap: ON_Bitmap): EmbeddedFile {
  const common = { path: bitmap.filePath, store: "bitmap-table", id: bitmap.id } as const;
  return bitmap.type === "ON_EmbeddedBitmap"
    ? { ...common, byteLength: bitmap.bytes.length, toBytes: () => new Uint8Array(bitmap.bytes) }
    : { ...common, byteLength: bmpFileLength(bitmap), toBytes: () => writeBmp(bitmap) };
}

function rendererFile({ path, byteLength, buffer }: RendererFile): EmbeddedFile {
  return { path, store: "renderer", id: NIL_UUID, byteLength, toBytes: () => openExcerpt(buffer).compressedBuffer() };
}

/** The files in a model: the renderer's, which are not inflated until asked for, and then the bitmap table's. */
export function listEmbeddedFiles(model: ONX_Model): EmbeddedFile[] {
  checkModel(model);
  return [...rendererFiles(model.userTables).map(rendererFile), ...Array.from(model.bitmaps, bitmapFile)];
}

interface Stores {
  readonly renderer: PathIndex<RendererFile>;
  readonly bitmaps: PathIndex<ON_Bitmap>;
  /** For a path that many files have wanted: the numbers that they got, by their CRC, and the first that is not known. */
  readonly runs: Map<string, { readonly numbers: MultiMap<number | undefined, number>; next: number }>;
}

const stores = /* @__PURE__ */ new WeakMap<ONX_Model, Stores>();

function storesOf(model: ONX_Model): Stores {
  const known: Stores = stores.get(model) ?? {
    renderer: new PathIndex(({ path }) => path),
    bitmaps: new PathIndex(({ filePath }) => filePath),
    runs: new Map(),
  };
  stores.set(model, known);
  known.renderer.update(rendererFiles(model.userTables));
  known.bitmaps.update([...model.bitmaps]);
  return known;
}

function filesIn({ renderer, bitmaps }: Stores, how: "at" | "named", path: string): EmbeddedFile[] {
  if (pathKey(path) === "") return [];
  return [...renderer[how](path).map(rendererFile), ...bitmaps[how](path).map(bitmapFile)];
}

/**
 * The embedded copy of what a path or a texture's `imageFile` refers to. It is matched by path, in any platform's
 * spelling; then by embedded file id; then by file name, if only one path has that name.
 */
export function findEmbeddedFile(model: ONX_Model, wanted: string | ON_FileReference): EmbeddedFile | undefined {
  checkModel(model);
  if (typeof wanted !== "string") checkClass(wanted, "wanted", ON_FileReference, "a path or an ON_FileReference");
  const reference = typeof wanted === "string" ? new ON_FileReference({ fullPath: wanted }) : wanted;
  const path = reference.fullPath || reference.relativePath;
  const files = storesOf(model);
  const atPath = filesIn(files, "at", path);
  if (atPath.length > 0) return atPath.find((file) => file.path === path) ?? atPath[0];
  const bitmap = model.bitmaps.byId(reference.embeddedFileId);
  if (bitmap) return bitmapFile(bitmap);
  const named = filesIn(files, "named", path);
  return new Set(named.map((file) => pathKey(file.path))).size === 1 ? named[0] : undefined;
}

/** Takes the files at a path out of both stores, and puts any `bytes` there in the renderer's. True if there were some. */
function replaceFiles(model: ONX_Model, path: string, bytes?: Uint8Array): boolean {
  const { renderer, bitmaps } = storesOf(model);
  const [drop, old] = [renderer.at(path), bitmaps.at(path)];
  const table =
    (bytes || drop.length > 0) && editedRendererTable(model.userTables, { drop, add: bytes && { path, bytes } });
  if (old.length > 0) model.bitmaps.remove(old);
  if (table) model.userTables.put(table);
  return drop.length + old.length > 0;
}

/** Removes the file at a path from both stores. Textures go on referring to the path. Returns false if there was none. */
export function removeEmbeddedFile(model: ONX_Model, path: string): boolean {
  checkModel(model);
  checkString(path, "path");
  return replaceFiles(model, path);
}

function checkPath(path: string): void {
  if (typeof path !== "string" || fileNameOf(path).trim() === "") {
    throw new OpenNurbsError("invalid-argument", `An embedded file needs a path with a file name, not "${path}".`);
  }
}

/** Keeps a copy of a file in the model under a path, in the place of any that is there, and returns it. */
export function embedFile(
  model: ONX_Model,
  path: string,
  contents: Uint8Array | ArrayBuffer,
  options: EmbedOptions = {},
): EmbeddedFile {
  checkModel(model);
  checkOptions(options, { store: oneOf("renderer", "bitmap-table") });
  const { store = model.archiveVersion >= 60 ? "renderer" : "bitmap-table" } = options;
  const bytes = asBytes(contents);
  checkPath(path);
  if (store === "renderer") {
    replaceFiles(model, path, bytes);
    return rendererFile(rendererFiles(model.userTables).at(-1) as RendererFile);
  }
  if (store !== "bitmap-table") {
    throw new OpenNurbsError("invalid-argument", `The store must be "renderer" or "bitmap-table", not "${store}".`);
  }
  removeEmbeddedFile(model, path);
  return bitmapFile(model.bitmaps.add(new ON_EmbeddedBitmap({ filePath: path, bytes: bytes.slice() })));
}

/** A damaged file has no contents, and so counts as another one. */
function contentsOf(file: EmbeddedFile): Uint8Array | undefined {
  try {
    return file.toBytes();
  } catch (error) {
    if (isOpenNurbsError(error, "corrupt", "bad-crc")) return undefined;
    throw error;
  }
}

function holds(file: EmbeddedFile | undefined, bytes: Uint8Array): boolean {
  const contents = file?.byteLength === bytes.length && contentsOf(file);
  return !!contents && sameBytes(contents, bytes);
}

/** Embeds bytes without touching other files: the same file is reused, and another one at the path is stepped around. */
function embedBeside(model: ONX_Model, path: string, bytes: Uint8Array, options: EmbedOptions): EmbeddedFile {
  const files = storesOf(model);
  const fileAt = (number: number): EmbeddedFile | undefined => filesIn(files, "at", numberedName(path, number))[0];
  for (let number = 1; number <= MAX_COMPARED; number++) {
    const taken = fileAt(number);
    if (!taken) return embedFile(model, numberedName(path, number), bytes, options);
    if (holds(taken, bytes)) return taken;
  }
  // Inflating all of a long run for each new file would be quadratic.
  const run = files.runs.get(path) ?? { numbers: new MultiMap<number | undefined, number>(), next: MAX_COMPARED + 1 };
  files.runs.set(path, run);
  for (let taken = fileAt(run.next); taken; taken = fileAt(++run.next)) {
    const contents = contentsOf(taken);
    run.numbers.add(contents && crc32(contents), run.next);
  }
  const same = run.numbers.find(crc32(bytes), (number) => holds(fileAt(number), bytes));
  return (same && fileAt(same)) || embedFile(model, numberedName(path, run.next), bytes, options);
}

function pointAt(reference: ON_FileReference, file: EmbeddedFile, { archiveVersion }: ONX_Model): void {
  if (pathKey(reference.fullPath || reference.relativePath) !== pathKey(file.path)) {
    reference.fullPath = file.path;
    reference.relativePath = "";
  }
  // Textures of earlier releases store only a path.
  reference.embeddedFileId = archiveVersion >= 60 ? file.id : NIL_UUID;
}

/**
 * Embeds an image and makes it a material's texture of that type, keeping the settings of a texture that it already
 * has. If the model holds another file at the path, this one becomes `oak (2).jpg`. The material's render content
 * follows if `getRenderDocument` has been called, and is otherwise untied from it. Returns the texture.
 */
export function embedTexture(model: ONX_Model, material: ON_Material, options: EmbedTextureOptions): ON_Texture {
  checkModel(model);
  checkType(material, "material", "ON_Material");
  checkOptions(
    options,
    { path: checkString, bytes: checkBytes, textureType: checkString, store: oneOf("renderer", "bitmap-table") },
    ["path", "bytes"],
  );
  const { textureType = "color" } = options;
  checkPath(options.path);
  const file = embedBeside(model, options.path, asBytes(options.bytes), options);
  separate(material);
  const old = material.textures.find((texture) => texture.textureType === textureType);
  // Plain assignment may have given other materials this very list or texture, and they are to keep theirs.
  for (const other of model.materials.isLoaded ? model.materials : [])
    if (other !== material && (other.textures === material.textures || (old && other.textures.includes(old))))
      separate(other);
  const texture = old ?? new ON_Texture({ textureType });
  texture.imageFile = new ON_FileReference();
  pointAt(texture.imageFile, file, model);
  if (!old) material.textures.push(texture);
  // This marks the texture as the material's.
  separate(material);
  // Without the document, render content that the material was made from would not learn of the texture.
  if (!model.userTables.rendererDocument || !lastInStep(material)) linkMaterial(material, NIL_UUID);
  return texture;
}

/**
 * Copies the embedded file that a reference means from one model into another, and points the reference at the copy.
 * The target's own files stay: the same file is reused, and another one at the path makes the copy `oak (2).jpg`.
 * Returns the target's file, or undefined if the source has none.
 * @param reference The `imageFile` of a texture that is going into the target, or a path.
 */
export function copyEmbeddedFile(
  source: ONX_Model,
  target: ONX_Model,
  reference: string | ON_FileReference,
): EmbeddedFile | undefined {
  checkModel(source, "source");
  checkModel(target, "target");
  const file = findEmbeddedFile(source, reference);
  if (!file) return undefined;
  const copy = embedBeside(target, file.path || `${file.id}.bmp`, file.toBytes(), {});
  if (typeof reference !== "string") pointAt(reference, copy, target);
  return copy;
}
