import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";

/** The text of Rhino's Notes panel. */
export class ON_3dmNotes {
  /** The text. */
  text = "";
  /** Whether the text is HTML. */
  isHtml = false;
  /** Whether Rhino shows the notes when it opens the file. */
  visible = false;
  /** Whether Rhino protects the notes from edits. */
  locked = false;
  /** Where the notes window was on the screen, in pixels. */
  window: { left: number; top: number; right: number; bottom: number } = { left: 0, top: 0, right: 0, bottom: 0 };

  /** Starts from empty notes. */
  constructor(fields?: Fields<ON_3dmNotes>) {
    assignFields(this, fields, ON_3dmNotes);
  }
}

export function notesLayout(archive: Archive, notes: ON_3dmNotes): void {
  const minor = archive.packedVersion(1, 1);
  fieldRun(archive, notes, "intBool", "isHtml");
  fieldRun(archive, notes, "string", "text");
  fieldRun(archive, notes, "intBool", "visible");
  fieldRun(archive, notes.window, "int32", "left", "top", "right", "bottom");
  if (minor >= 1) fieldRun(archive, notes, "bool", "locked");
}
