import type { ON_UUID } from "../../bytes/uuid";
import type { Warning } from "../../errors";

/** One thing that recovery lost, replaced or had to assume. */
export interface Damage extends Warning {
  /**
   * - `lost-bytes`: a stretch with no whole record in it, or the missing end of the file.
   * - `lost-record`: one record that fails its checks.
   * - `lost-part`: a record that was kept without its attributes, user data, stored meshes or block members.
   * - `placeholder`: a table entry that was added, so that references stay right.
   * - `repaired`: a length, a mark or a version that was worked out again.
   */
  code: "lost-bytes" | "lost-record" | "lost-part" | "placeholder" | "repaired";
  /** Where it lies in the damaged file. A placeholder has no place. */
  offset?: number;
  /** How many bytes it takes there. */
  length?: number;
  /** The member of the model that it belongs to, such as `layers`, if that is known. */
  table?: string;
  /** The record's id, if that can still be read. For lost bytes, that of the object which ended in them. */
  id?: ON_UUID;
  /** Its name, likewise. The damage may have changed either. */
  name?: string;
}
