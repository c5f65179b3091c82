import { type EmbeddedFile, ONX_Model, read3dm } from "../../index";
import { fromBase64, toBase64 } from "../core/arrays";
import { withFields } from "../core/fields";
import { attempt, Handle, refuse, unwrap, wrap } from "../core/handle";
import { shownPath } from "../core/paths";
import { flag, integer, text, toInteger, toText } from "../core/values";
import type { File3dmRenderContentTable } from "../render/content";
import type {
  File3dmBitmapTable,
  File3dmDimStyleTable,
  File3dmGroupTable,
  File3dmInstanceDefinitionTable,
  File3dmLayerTable,
  File3dmLinetypeTable,
  File3dmMaterialTable,
} from "./component-tables";
import { type File3dmEmbeddedFileTable, rendererFilesOf, toBytes } from "./embedded-files";
import type { File3dmObjectTable } from "./object-table";
import {
  type File3dmPlugInDataTable,
  type File3dmStringTable,
  type File3dmViewTable,
  rendererXmlOf,
} from "./other-tables";
import { pendingOf } from "./pending";
import { CURRENT_VERSION, mend, removeEntries, save } from "./save";
import type { File3dmSettings } from "./settings";

/** What rhino3dm makes of a time that is all zeros. */
const NO_TIME = Date.UTC(1900, 0, 0);

/** How to write a file. */
export class File3dmWriteOptions extends withFields(Handle<{ version: number; saveUserData: boolean }>, {
  version: integer,
  saveUserData: flag,
}) {
  constructor() {
    super({ version: CURRENT_VERSION, saveUserData: true });
  }
}

const base64Of = (file: EmbeddedFile | undefined): string => (file ? toBase64(file.toBytes()) : "");

/** A model. */
export class File3dm extends withFields(Handle<ONX_Model>, { startSectionComments: [text, "comment"] }) {
  constructor() {
    super(new ONX_Model());
  }

  /** Gives `null` for what is not a whole 3dm file. */
  static fromByteArray(bytes: Uint8Array | ArrayBuffer): File3dm {
    const input = toBytes(bytes);
    return wrap(
      "File3dm",
      attempt(() => read3dm(input)),
    );
  }

  static decode(base64: string): File3dm {
    return File3dm.fromByteArray(fromBase64(toText(base64)));
  }

  /** Not in rhino3dm: a file that stands for this very model of `opennurbs-ts`. */
  static fromModel(model: ONX_Model): File3dm {
    return model instanceof ONX_Model ? wrap("File3dm", model) : refuse("Expected an ONX_Model.");
  }

  /**
   * Not in rhino3dm: the model of `opennurbs-ts` that this file stands for, so that edits on either side show on the
   * other. It first does for good what saving would do: deleted entries go, and the indices after them move up.
   */
  toModel(): ONX_Model {
    const { deleted } = pendingOf(this.inner);
    mend(this.inner, (holder, key, value) => {
      holder[key] = value;
    });
    if (deleted.size > 0) removeEntries(this.inner, new Set(Array.from(deleted, ({ id }) => id)));
    deleted.clear();
    return this.inner;
  }

  get applicationName(): string {
    return this.inner.properties.application.name;
  }

  set applicationName(name: string) {
    this.inner.properties.application.name = toText(name);
  }

  get applicationUrl(): string {
    return this.inner.properties.application.url;
  }

  set applicationUrl(url: string) {
    this.inner.properties.application.url = toText(url);
  }

  get applicationDetails(): string {
    return this.inner.properties.application.details;
  }

  set applicationDetails(details: string) {
    this.inner.properties.application.details = toText(details);
  }

  /** 0 for a model that was not read from a file. */
  get archiveVersion(): number {
    return this.inner.sourceLength && this.inner.archiveVersion;
  }

  get created(): Date {
    return new Date(this.inner.properties.revisionHistory.createdAt ?? NO_TIME);
  }

  get createdBy(): string {
    return this.inner.properties.revisionHistory.createdBy;
  }

  get lastEdited(): Date {
    return new Date(this.inner.properties.revisionHistory.lastEditedAt ?? NO_TIME);
  }

  get lastEditedBy(): string {
    return this.inner.properties.revisionHistory.lastEditedBy;
  }

  get revision(): number {
    return this.inner.properties.revisionHistory.revisionCount;
  }

  set revision(count: number) {
    this.inner.properties.revisionHistory.revisionCount = toInteger(count);
  }

  /** Does nothing. */
  destroy(): void {}

  settings(): File3dmSettings {
    return wrap("File3dmSettings", this.inner.settings, this.inner);
  }

  objects(): File3dmObjectTable {
    return wrap("File3dmObjectTable", this.inner);
  }

  materials(): File3dmMaterialTable {
    return wrap("File3dmMaterialTable", [this.inner, "materials", "Material"]);
  }

  linetypes(): File3dmLinetypeTable {
    return wrap("File3dmLinetypeTable", [this.inner, "linetypes", "Linetype"]);
  }

  bitmaps(): File3dmBitmapTable {
    return wrap("File3dmBitmapTable", [this.inner, "bitmaps", "Bitmap"]);
  }

  layers(): File3dmLayerTable {
    return wrap("File3dmLayerTable", [this.inner, "layers", "Layer"]);
  }

  groups(): File3dmGroupTable {
    return wrap("File3dmGroupTable", [this.inner, "groups", "Group"]);
  }

  dimstyles(): File3dmDimStyleTable {
    return wrap("File3dmDimStyleTable", [this.inner, "dimStyles", "DimensionStyle"]);
  }

  instanceDefinitions(): File3dmInstanceDefinitionTable {
    return wrap("File3dmInstanceDefinitionTable", [this.inner, "instanceDefinitions", "InstanceDefinition"]);
  }

  views(): File3dmViewTable {
    return wrap("File3dmViewTable", [this.inner.settings, "views"]);
  }

  namedViews(): File3dmViewTable {
    return wrap("File3dmViewTable", [this.inner.settings, "namedViews"]);
  }

  plugInData(): File3dmPlugInDataTable {
    return wrap("File3dmPlugInDataTable", this.inner);
  }

  strings(): File3dmStringTable {
    return wrap("File3dmStringTable", this.inner);
  }

  embeddedFiles(): File3dmEmbeddedFileTable {
    return wrap("File3dmEmbeddedFileTable", this.inner);
  }

  renderContent(): File3dmRenderContentTable {
    return wrap("File3dmRenderContentTable", this.inner);
  }

  /** The file in the version that it was read in, so one that was not edited comes back byte for byte. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return save(this.inner);
  }

  toByteArrayOptions(options: File3dmWriteOptions | null): Uint8Array<ArrayBuffer> {
    if (!options) return this.toByteArray();
    const { version, saveUserData } = unwrap("File3dmWriteOptions", options);
    return save(this.inner, version || CURRENT_VERSION, saveUserData);
  }

  encode(): string {
    return toBase64(this.toByteArray());
  }

  encodeOptions(options: File3dmWriteOptions | null): string {
    return toBase64(this.toByteArrayOptions(options));
  }

  embeddedFilePaths(): string[] {
    return rendererFilesOf(this.inner).map(({ path }) => path);
  }

  getEmbeddedFileAsBase64(path: string): string {
    return this.getEmbeddedFileAsBase64Strict(path, false);
  }

  getEmbeddedFileAsBase64Strict(path: string, isStrict: boolean): string {
    const nameOf = (text: string): string | undefined => text.toLowerCase().split(/[\\/]/).at(-1);
    const files = rendererFilesOf(this.inner);
    const exact = files.find((file) => file.path === toText(path) || shownPath(file.path) === path);
    return base64Of(exact ?? (isStrict ? undefined : files.find((file) => nameOf(file.path) === nameOf(path))));
  }

  rdkXml(): string {
    return rendererXmlOf(this.inner);
  }
}
