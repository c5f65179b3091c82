import { ClassSet, defineClass } from "../../archive/class-record";
import { ON_Object } from "../../archive/object";
import { Payload } from "../../archive/payload";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { type TableFrame, UserTable, writeUserTable } from "./user-table";

/** Both the class id of the object that carries a document's user strings, and the plug-in id of its table. */
export const DOCUMENT_STRINGS_ID: ON_UUID = "06f3218e-f5ec-4f6c-b74c-14583f0ed7bc";

/** An object with no data of its own, whose user strings are the document's. */
export class DocumentStrings extends ON_Object {
  override readonly type = "ON_DocumentUserStringList";
}

export const documentStringsClasses: ClassSet<DocumentStrings> = /* @__PURE__ */ new ClassSet(
  "the document's user strings",
  () => [
    defineClass(DocumentStrings, [DOCUMENT_STRINGS_ID], (archive) => {
      // Version 2 is reserved for a chunk of future fields.
      if (archive.uint8(1) === 2) archive.versionedChunk({ major: 1, minor: 0 }, () => {});
    }),
  ],
);

/** Writes the table in the target's own layout, since openNURBS ignores the versions in this table's header. */
export function writeDocumentStrings(
  writer: ON_BinaryArchiveWriter,
  strings: DocumentStrings,
  frame?: TableFrame,
): void {
  if (strings.userStrings.size === 0 && strings.userData.length === 0) return;
  const payload = Payload.create(Typecode.userRecord, writer, (contents) => {
    contents.describeSubject = writer.describeSubject;
    documentStringsClasses.write(contents, strings);
  });
  writeUserTable(writer, new UserTable(DOCUMENT_STRINGS_ID, payload, frame));
}
