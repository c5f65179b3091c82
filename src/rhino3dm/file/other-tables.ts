import type { ON_3dmSettings, ONX_Model, UserTable } from "../../index";
import { copyOfView, type ViewInfo } from "../components/view";
import { readXml } from "../core/common-object";
import { Handle, unwrap, wrap } from "../core/handle";
import { toIndex, toText } from "../core/values";

export const RENDERER_ID = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";

/** The renderer's XML as the file has it. */
export const rendererXmlOf = (model: ONX_Model): string => model.userTables.get(RENDERER_ID)?.read(readXml) ?? "";

const viewsOf = ({ inner: [settings, key] }: File3dmViewTable) => settings[key];

/** The views, or the named views. */
export class File3dmViewTable extends Handle<readonly [ON_3dmSettings, "views" | "namedViews"]> {
  get count(): number {
    return viewsOf(this).length;
  }

  get(index: number): ViewInfo {
    const view = viewsOf(this)[index];
    return wrap("ViewInfo", view && copyOfView(view));
  }

  set(index: number, view: ViewInfo): void {
    viewsOf(this)[toIndex(index, this.count)] = copyOfView(unwrap("ViewInfo", view));
  }

  add(view: ViewInfo): void {
    viewsOf(this).push(copyOfView(unwrap("ViewInfo", view)));
  }
}

/** The document's user text. */
export class File3dmStringTable extends Handle<ONX_Model> {
  get count(): number {
    return this.inner.userStrings.size;
  }

  get(index: number): [key: string, value: string] {
    return [...this.inner.userStrings][toIndex(index, this.count)];
  }

  /** It takes a key, although rhino3dm declares an index. */
  getvalue(key: string | number): string {
    return this.inner.userStrings.get(toText(key)) ?? "";
  }

  /** An empty value removes the key. */
  set(key: string, value: string): void {
    if (toText(value) === "") this.delete(key);
    else if (toText(key) !== "") this.inner.userStrings.set(key, value);
  }

  /** How many keys lie in a section, as `section\entry` does. */
  documentUserTextCount(): number {
    return [...this.inner.userStrings.keys()].filter((key) => key.includes("\\")).length;
  }

  /** Without a key it does nothing. */
  override delete(key?: string, entry?: string): void {
    if (key !== undefined) this.inner.userStrings.delete(entry === undefined ? toText(key) : `${key}\\${entry}`);
  }
}

/** What plug-ins keep in the document. */
export class File3dmPlugInDataTable extends Handle<ONX_Model> {
  get count(): number {
    return this.inner.userTables.size;
  }

  get(index: number): File3dmPlugInData {
    const table = [...this.inner.userTables][index];
    return wrap(table?.pluginId === RENDERER_ID ? "File3dmRdkDocumentData" : "File3dmPlugInData", table);
  }
}

/** The data of one plug-in. */
export class File3dmPlugInData extends Handle<UserTable> {}

/** The data of Rhino's renderer. */
export class File3dmRdkDocumentData extends File3dmPlugInData {
  rdkXml(): string {
    return this.inner.read(readXml);
  }
}
