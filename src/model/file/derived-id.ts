import type { ON_UUID } from "../../bytes/uuid";

/** An id for a record that an old file stores without one. It is the same each time that the file is read. */
export function derivedId(typecode: number, offset: number, length: number): ON_UUID {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0").slice(-digits);
  return `${hex(length, 8)}-${hex(typecode, 4)}-8000-8000-${hex(offset, 12)}`;
}
