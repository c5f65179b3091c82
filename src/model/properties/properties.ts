import type { ArchiveVersions } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { SourceRecord, WritableRecord } from "../file/records";
import { objectRecord, type RecordKind, RecordTable, stringRecord } from "../settings/record-table";
import { ON_WindowsBitmap, windowsBitmapLayout } from "../tables/windows-bitmap";
import { applicationLayout, ON_3dmApplication } from "./application";
import { notesLayout, ON_3dmNotes } from "./notes";
import { ON_3dmRevisionHistory, revisionHistoryLayout } from "./revision-history";

const STAMP: RecordKind<number> = {
  typecode: Typecode.openNurbsVersion,
  absent: (versions) => versions.openNurbsVersion,
  layout: (archive) => archive.openNurbsVersion,
  isNeeded: (table) => table.isNew,
};
const SAVED_AS = /* @__PURE__ */ stringRecord(Typecode.savedAsPath);
const HISTORY = /* @__PURE__ */ objectRecord(
  Typecode.revisionHistory,
  () => new ON_3dmRevisionHistory(),
  revisionHistoryLayout,
);
const NOTES = /* @__PURE__ */ objectRecord(Typecode.notes, () => new ON_3dmNotes(), notesLayout);
const APPLICATION = /* @__PURE__ */ objectRecord(
  Typecode.application,
  () => new ON_3dmApplication(),
  applicationLayout,
);
const PREVIEW: RecordKind<ON_WindowsBitmap | undefined> = {
  typecode: Typecode.compressedPreviewImage,
  absent: () => undefined,
  layout: (archive, image = new ON_WindowsBitmap()) => windowsBitmapLayout(archive, image),
  older: {
    typecode: Typecode.previewImage,
    read: (reader) => windowsBitmapLayout(reader, new ON_WindowsBitmap(), false),
  },
};
const KINDS: readonly RecordKind<unknown>[] = [STAMP, SAVED_AS, HISTORY, NOTES, PREVIEW, APPLICATION];

/** What a file says about itself. Each member is decoded when it is first asked for. */
export class ON_3dmProperties {
  /** @internal */
  table: RecordTable = new RecordTable(KINDS);

  /** @internal */
  static fromSource(records: readonly SourceRecord[], versions?: ArchiveVersions): ON_3dmProperties {
    const properties = new ON_3dmProperties();
    properties.table = new RecordTable(KINDS, records, versions);
    return properties;
  }

  /** Starts with nothing but this library as the application. */
  constructor() {
    this.application.name = "opennurbs-ts";
  }

  /** The text of Rhino's Notes panel. */
  get notes(): ON_3dmNotes {
    return this.table.get(NOTES);
  }

  set notes(value: ON_3dmNotes) {
    this.table.set(NOTES, value);
  }

  /** Who made and last edited the model. */
  get revisionHistory(): ON_3dmRevisionHistory {
    return this.table.get(HISTORY);
  }

  set revisionHistory(value: ON_3dmRevisionHistory) {
    this.table.set(HISTORY, value);
  }

  /** The program that wrote the file. Saving does not change it. */
  get application(): ON_3dmApplication {
    return this.table.get(APPLICATION);
  }

  set application(value: ON_3dmApplication) {
    this.table.set(APPLICATION, value);
  }

  /** The thumbnail that file browsers show, if there is one. */
  get previewImage(): ON_WindowsBitmap | undefined {
    return this.table.get(PREVIEW);
  }

  set previewImage(value: ON_WindowsBitmap | undefined) {
    this.table.set(PREVIEW, value);
  }

  /** The path that Rhino saved the file under, or an empty string. */
  get savedAsPath(): string {
    return this.table.get(SAVED_AS);
  }

  set savedAsPath(value: string) {
    this.table.set(SAVED_AS, value);
  }

  /** @internal */
  records(writer: ON_BinaryArchiveWriter): Iterable<WritableRecord> {
    return this.table.records(writer);
  }
}
