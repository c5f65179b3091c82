import type { ArchiveVersions } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { membersOf, printAs } from "../../print-as";
import type { SourceRecord, WritableRecord } from "../file/records";
import { objectRecord, type RecordKind, RecordTable, stringRecord } from "../settings/record-table";
import { ON_WindowsBitmap, windowsBitmapLayout } from "../tables/windows-bitmap";
import { applicationLayout, ON_3dmApplication } from "./application";
import { notesLayout, ON_3dmNotes } from "./notes";
import { ON_3dmRevisionHistory, revisionHistoryLayout } from "./revision-history";

/** In the order in which openNURBS writes them. */
const KINDS = /* @__PURE__ */ (() => ({
  stamp: {
    typecode: Typecode.openNurbsVersion,
    absent: (versions) => versions.openNurbsVersion,
    layout: (archive) => archive.openNurbsVersion,
    isNeeded: (table) => table.isNew,
  } as RecordKind<number>,
  savedAs: stringRecord(Typecode.savedAsPath),
  history: objectRecord(Typecode.revisionHistory, () => new ON_3dmRevisionHistory(), revisionHistoryLayout),
  notes: objectRecord(Typecode.notes, () => new ON_3dmNotes(), notesLayout),
  preview: {
    typecode: Typecode.compressedPreviewImage,
    absent: () => undefined,
    layout: (archive, image = new ON_WindowsBitmap()) => windowsBitmapLayout(archive, image),
    older: {
      typecode: Typecode.previewImage,
      read: (reader) => windowsBitmapLayout(reader, new ON_WindowsBitmap(), false),
    },
  } as RecordKind<ON_WindowsBitmap | undefined>,
  application: objectRecord(Typecode.application, () => new ON_3dmApplication(), applicationLayout),
}))();

/** What a file says about itself. Each member is decoded when it is first asked for. */
export class ON_3dmProperties {
  /** @internal */
  table: RecordTable;

  /** @internal */
  static fromSource(records: readonly SourceRecord[], versions?: ArchiveVersions): ON_3dmProperties {
    return new ON_3dmProperties(new RecordTable(Object.values(KINDS), records, versions));
  }

  /** Starts with nothing but this library as the application. */
  constructor();
  /** @internal */
  constructor(table: RecordTable);
  constructor(table?: RecordTable) {
    this.table = table instanceof RecordTable ? table : new RecordTable(Object.values(KINDS));
    if (this.table.isNew) this.application.name = "opennurbs-ts";
    printAs<object>(ON_3dmProperties, membersOf);
  }

  /** @internal */
  toJSON(): object {
    return membersOf(this);
  }

  /** The text of Rhino's Notes panel. */
  get notes(): ON_3dmNotes {
    return this.table.get(KINDS.notes);
  }

  set notes(value: ON_3dmNotes) {
    this.table.set(KINDS.notes, value);
  }

  /** Who made and last edited the model. */
  get revisionHistory(): ON_3dmRevisionHistory {
    return this.table.get(KINDS.history);
  }

  set revisionHistory(value: ON_3dmRevisionHistory) {
    this.table.set(KINDS.history, value);
  }

  /** The program that wrote the file. Saving does not change it. */
  get application(): ON_3dmApplication {
    return this.table.get(KINDS.application);
  }

  set application(value: ON_3dmApplication) {
    this.table.set(KINDS.application, value);
  }

  /** The thumbnail that file browsers show, if there is one. Its `id`, `name` and `filePath` are ignored. */
  get previewImage(): ON_WindowsBitmap | undefined {
    return this.table.get(KINDS.preview);
  }

  set previewImage(value: ON_WindowsBitmap | undefined) {
    this.table.set(KINDS.preview, value);
  }

  /** The path that Rhino saved the file under, or an empty string. */
  get savedAsPath(): string {
    return this.table.get(KINDS.savedAs);
  }

  set savedAsPath(value: string) {
    this.table.set(KINDS.savedAs, value);
  }

  /** @internal */
  records(writer: ON_BinaryArchiveWriter): Iterable<WritableRecord> {
    return this.table.records(writer);
  }
}
