import {
  NIL_UUID,
  ON_3dmConstructionPlane,
  type ON_Bitmap,
  ON_FileReference,
  ON_Group,
  ON_InstanceDefinition,
  ON_WindowsBitmap,
} from "../../index";
import { CommonObject } from "../core/common-object";
import { type LeftOut, withFields } from "../core/fields";
import { Handle, wrap } from "../core/handle";
import { flag, id, integer, name, number, plane, readOnly, text, toId, toText } from "../core/values";
import { type ComponentIndexType, InstanceDefinitionUpdateType } from "../enums";

/** An entry of a table. rhino3dm derives only some of them from this. */
export class ModelComponent<T extends { id: string } = { id: string }> extends CommonObject<T> {
  declare dataCRC: LeftOut;

  get isSystemComponent(): boolean {
    return false;
  }

  get id(): string {
    return this.inner.id;
  }

  set id(id: string) {
    this.inner.id = toId(id);
  }

  clearId(): void {
    this.id = NIL_UUID;
  }
}

/** A group of objects. */
export class Group extends withFields(CommonObject<ON_Group>, { name, id, index: readOnly(integer) }) {
  constructor() {
    super(new ON_Group());
  }
}

/** A block. */
export class InstanceDefinition extends withFields(CommonObject<ON_InstanceDefinition>, {
  name: readOnly(text),
  description: readOnly(text),
  id: readOnly(id),
}) {
  constructor() {
    super(new ON_InstanceDefinition());
  }

  get sourceArchive(): string {
    return this.inner.linkedFile?.fullPath ?? "";
  }

  get updateType(): InstanceDefinitionUpdateType {
    const { Static, Linked, LinkedAndEmbedded } = InstanceDefinitionUpdateType;
    const { updateType } = this.inner;
    return updateType === "linked" ? Linked : updateType === "linked-and-embedded" ? LinkedAndEmbedded : Static;
  }

  getObjectIds(): string[] {
    return [...this.inner.memberIds];
  }

  isInstanceGeometryId(id: string): boolean {
    return this.inner.memberIds.includes(toId(id));
  }
}

const pixelsOf = ({ inner }: Bitmap): ON_WindowsBitmap | undefined =>
  inner.type === "ON_WindowsBitmap" ? inner : undefined;

/** An image of the bitmap table. Only one in Windows's format has a size. */
export class Bitmap extends withFields(CommonObject<ON_Bitmap>, { id: readOnly(id) }) {
  constructor() {
    super(new ON_WindowsBitmap());
  }

  get width(): number {
    return pixelsOf(this)?.width ?? 0;
  }

  get height(): number {
    return pixelsOf(this)?.height ?? 0;
  }

  get bitsPerPixel(): number {
    return this.width && (pixelsOf(this)?.bitsPerPixel ?? 0);
  }

  /** Rows are padded to four bytes. */
  get sizeOfScan(): number {
    return 4 * Math.ceil((this.width * this.bitsPerPixel) / 32);
  }

  get sizeOfImage(): number {
    const { inner } = this;
    return (inner.type === "ON_WindowsBitmap" ? inner.bits : inner.bytes).length;
  }
}

/** The paths of a file. */
export class FileReference extends withFields(Handle<ON_FileReference>, {
  fullPath: readOnly(text),
  relativePath: readOnly(text),
}) {
  static createFromFullPath(path: string): FileReference {
    return FileReference.createFromFullAndRelativePaths(path, "");
  }

  static createFromFullAndRelativePaths(fullPath: string, relativePath: string): FileReference {
    return wrap(
      "FileReference",
      new ON_FileReference({ fullPath: toText(fullPath), relativePath: toText(relativePath) }),
    );
  }
}

/** A plane with a grid. */
export class ConstructionPlane extends withFields(Handle<ON_3dmConstructionPlane>, {
  plane,
  gridSpacing: number,
  snapSpacing: number,
  gridLineCount: integer,
  thickLineFrequency: integer,
  depthBuffered: flag,
  name: text,
}) {
  constructor() {
    super(new ON_3dmConstructionPlane());
  }
}

/** A part of some geometry, by its kind and its index. */
export class ComponentIndex extends withFields(Handle<{ componentIndexType: ComponentIndexType; index: number }>, {
  componentIndexType: { give: (type: ComponentIndexType) => type, take: (type: unknown) => type as ComponentIndexType },
  index: integer,
}) {
  constructor(componentIndexType?: ComponentIndexType, index = -1) {
    super({ componentIndexType: componentIndexType as ComponentIndexType, index });
  }
}
