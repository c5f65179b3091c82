import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";

/** The program that wrote a file. */
export class ON_3dmApplication {
  /** Its name. */
  name = "";
  /** Its web address. */
  url = "";
  /** Its version, licence or whatever else it chose to say. */
  details = "";

  /** Starts from empty strings. */
  constructor(fields?: Fields<ON_3dmApplication>) {
    assignFields(this, fields, ON_3dmApplication);
  }
}

export function applicationLayout(archive: Archive, application: ON_3dmApplication): void {
  archive.packedVersion(1, 0);
  fieldRun(archive, application, "string", "name", "url", "details");
}
