import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";

/** A set of objects that Rhino selects together. Objects join it through their `groupIndices`. */
export class ON_Group extends ON_ModelComponent {
  override readonly type = "ON_Group";

  /** Makes a group from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Group>) {
    super();
    assignFields(this, fields, ON_Group);
  }
}

function groupLayout(archive: Archive, group: ON_Group): void {
  const minor = archive.packedVersion(1, 1);
  fieldRun(archive, group, "int32", "index");
  fieldRun(archive, group, "string", "name");
  if (minor >= 1) fieldRun(archive, group, "uuid", "id");
}

export const groupClasses: ClassSet<ON_Group> = /* @__PURE__ */ new ClassSet("a group", () => [
  defineClass(ON_Group, ["721d9f97-3645-44c4-8be6-b2cf697d25ce"], groupLayout),
]);
