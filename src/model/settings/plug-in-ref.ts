import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";

/** A plug-in that may have saved data in the file. Rhino uses it to say what is missing. */
export class ON_PlugInRef {
  /** The id that its user data and user table carry. */
  id: ON_UUID = NIL_UUID;
  /** Its name. */
  name = "";
  /** Its version. */
  version = "";
  /** The name of its program file. */
  fileName = "";
  /** Who makes it, and how to reach them. */
  developer: Record<(typeof DEVELOPER_FIELDS)[number], string> = {
    organization: "",
    address: "",
    country: "",
    phone: "",
    email: "",
    website: "",
    updateUrl: "",
    fax: "",
  };
  /** @internal */
  kind = 0;
  /** @internal */
  platform = 0;
  /** @internal */
  sdkVersion = 0;
  /** @internal */
  sdkServiceRelease = 0;

  /** Starts from the nil id and empty strings. */
  constructor(fields?: Fields<ON_PlugInRef>) {
    assignFields(this, fields, ON_PlugInRef);
  }
}

const DEVELOPER_FIELDS = [
  "organization",
  "address",
  "country",
  "phone",
  "email",
  "website",
  "updateUrl",
  "fax",
] as const;

function pluginLayout(archive: Archive, plugin: ON_PlugInRef): ON_PlugInRef {
  archive.versionedChunk({ major: 1, minor: 2, owner: plugin }, (minor) => {
    fieldRun(archive, plugin, "uuid", "id");
    fieldRun(archive, plugin, "int32", "kind");
    fieldRun(archive, plugin, "string", "name", "version", "fileName");
    if (minor >= 1) fieldRun(archive, plugin.developer, "string", ...DEVELOPER_FIELDS);
    if (minor >= 2) fieldRun(archive, plugin, "int32", "platform", "sdkVersion", "sdkServiceRelease");
  });
  return plugin;
}

export function pluginListLayout(archive: Archive, plugins: ON_PlugInRef[]): ON_PlugInRef[] {
  archive.packedVersion(1, 0);
  return archive.array(
    plugins,
    () => new ON_PlugInRef(),
    (plugin) => pluginLayout(archive, plugin),
  );
}
