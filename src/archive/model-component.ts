import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import type { Archive } from "./archive";
import { ON_Object, type Traits } from "./object";
import { Typecode } from "./typecodes";

/** What openNURBS stores for an index that is not set. */
export const UNSET_INDEX = -2147483647;

/** An entry of one of a model's tables, such as a layer or a material. */
export abstract class ON_ModelComponent extends ON_Object {
  /** Its id. A table gives it one when it is added without. */
  id: ON_UUID = NIL_UUID;
  /** The number by which other records refer to it. Its table assigns it, and lowers it when an earlier one is removed. */
  index: number = UNSET_INDEX;
  /** Its name. */
  name = "";

  /** @internal */
  override traits(): Traits<MaskedComponent> {
    return { bookkeeping: { id: true, index: true, isNameAbsent: true, status: true } };
  }
}

const ABSENT = 0;
const PRESENT = 1;
const CLEARED = 2;

/** Lays out the chunk in which Rhino 6 and later store a component's id, index and name. */
export function componentAttributesLayout(archive: Archive, component: ON_ModelComponent): void {
  const holds = (isSet: boolean): boolean => archive.uint8(isSet ? PRESENT : CLEARED) === PRESENT;
  // Serial numbers and the component type describe the running program, not the file.
  const skipRuntimeField = (length: number): void => {
    if (archive.uint8(ABSENT) === PRESENT && archive.reading) archive.skip(length);
  };
  archive.versionedChunk(
    { typecode: Typecode.modelAttributes, major: 1, minor: 0, owner: component, slot: "component" },
    () => {
      skipRuntimeField(12);
      if (holds(component.id !== NIL_UUID)) component.id = archive.uuid(component.id);
      skipRuntimeField(4);
      if (holds(component.index !== UNSET_INDEX)) component.index = archive.int32(component.index);
      if (holds(component.name !== "")) component.name = archive.string(component.name);
    },
  );
}

interface MaskedComponent extends ON_ModelComponent {
  parentId?: ON_UUID;
  isNameAbsent?: boolean;
  status?: readonly [mask: number, bits: number];
}

/** Materials and hatch patterns keep their id, index and name in another chunk, where bits say what follows. */
export function maskedAttributesLayout(archive: Archive, component: MaskedComponent): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: component, slot: "component" }, () => {
    const { id, parentId, index, name, status } = component;
    const present = [id !== NIL_UUID, parentId, index !== UNSET_INDEX, name || !component.isNameAbsent, status];
    const mask = archive.uint32(present.reduce<number>((bits, isSet, bit) => (isSet ? bits | (1 << bit) : bits), 0));
    if (mask & 1) component.id = archive.uuid(id);
    if (mask & 2) component.parentId = archive.uuid(parentId ?? NIL_UUID);
    if (mask & 4) component.index = archive.int32(index);
    if (mask & 8) component.name = archive.string(name);
    else component.isNameAbsent = true;
    if (mask & 16) component.status = [archive.uint32(status?.[0] ?? 0), archive.uint32(status?.[1] ?? 0)];
  });
}
