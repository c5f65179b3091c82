import {
  embedFile,
  listEmbeddedFiles,
  type ONX_Model,
  removeEmbeddedFile,
  type EmbeddedFile as Stored,
} from "../../index";
import { withFields } from "../core/fields";
import { Handle, PLACE, refuse, unwrap, wrap } from "../core/handle";
import { shownPath } from "../core/paths";
import { integer, readOnly, toText } from "../core/values";

type Contents = Pick<Stored, "byteLength" | "toBytes"> & { path: string };

/** rhino3dm takes bytes in any view, or as text. */
export function toBytes(input: ArrayBufferView | ArrayBuffer | string): Uint8Array {
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return typeof input?.byteLength === "number" ? new Uint8Array(input) : refuse("Expected a Uint8Array.");
}

export const rendererFilesOf = (model: ONX_Model): Stored[] =>
  listEmbeddedFiles(model).filter(({ store }) => store === "renderer");

const contentsOf = (bytes: Uint8Array, path = ""): Contents => ({
  path,
  byteLength: bytes.length,
  toBytes: () => bytes,
});

/** Changes a file, and the model too if the file is in one. */
function update(file: EmbeddedFile, next: Contents): void {
  const { model } = file[PLACE];
  if (model) {
    embedFile(model, next.path, next.toBytes(), { store: "renderer" });
    if (!sameFile(model, file.inner.path, next.path)) removeEmbeddedFile(model, file.inner.path);
  }
  file.inner = next;
}

const sameFile = (model: ONX_Model, old: string, path: string): boolean =>
  old === path || !rendererFilesOf(model).some((file) => file.path === old);

/** A file that a model carries, such as a texture's image. */
export class EmbeddedFile extends withFields(Handle<Contents>, { length: [readOnly(integer), "byteLength"] }) {
  constructor(other?: EmbeddedFile) {
    super(other ? unwrap("EmbeddedFile", other) : contentsOf(new Uint8Array()));
  }

  static fromByteArray(bytes: Uint8Array | ArrayBuffer | string): EmbeddedFile {
    return wrap("EmbeddedFile", contentsOf(toBytes(bytes).slice()));
  }

  get fileName(): string {
    return shownPath(this.inner.path);
  }

  set fileName(path: string) {
    update(this, { ...this.inner, path: toText(path) });
  }

  /** rhino3dm writes to a file system inside its own memory, which nothing can read. This writes nothing either. */
  write(_path: string): boolean {
    return this.length > 0;
  }

  clear(): boolean {
    const { model } = this[PLACE];
    if (model) removeEmbeddedFile(model, this.inner.path);
    this[PLACE] = { value: contentsOf(new Uint8Array()) };
    return true;
  }
}

/** The files of the renderer. */
export class File3dmEmbeddedFileTable extends Handle<ONX_Model> {
  get count(): number {
    return rendererFilesOf(this.inner).length;
  }

  get(index: number): EmbeddedFile {
    return wrap("EmbeddedFile", rendererFilesOf(this.inner)[index], this.inner);
  }

  findIndex(index: number): EmbeddedFile {
    return this.get(index);
  }

  add(file: EmbeddedFile): void {
    const { path, toBytes } = unwrap("EmbeddedFile", file);
    embedFile(this.inner, path, toBytes(), { store: "renderer" });
  }
}
