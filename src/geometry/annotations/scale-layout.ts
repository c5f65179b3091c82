import type { Archive } from "../../archive/archive";
import { type Primitive, valueLayout } from "../../archive/fields";

/** An `ON_ScaleValue`: its factor, and all its other fields in file order. */
export interface StoredScale {
  readonly factor: number;
  readonly fields: readonly (number | string)[];
}

const RADIANS = 2;
const CLEAN_DECIMAL = 3;
const RATIO = 1;

/** The scale 1 : `factor`, without units. */
export function plainScale(factor: number): StoredScale {
  const side = (length: number): (number | string)[] => [length, 0, 1, "", RADIANS, 0, `${length}`, CLEAN_DECIMAL];
  return { factor, fields: [1 / factor, factor, 0, 0, RADIANS, `1:${factor}`, ...side(1), ...side(factor), RATIO] };
}

export function scaleLayout(archive: Archive, scale: StoredScale): StoredScale {
  const fields = [...scale.fields];
  let at = 0;
  const move = (...kinds: Primitive[]): void => {
    for (const kind of kinds) fields[at] = valueLayout(archive, kind, fields[at++]);
  };
  const chunkEndingInFormat = (body: () => void): void =>
    archive.versionedChunk({ major: 1, minor: 1 }, (minor) => {
      body();
      if (minor >= 1) move("uint32");
      else at++;
    });
  const side = (): void => {
    move("double");
    archive.versionedChunk({ major: 1, minor: 0 }, () => move("uint32", "double", "string"));
    move("uint32", "uint32", "string");
  };
  chunkEndingInFormat(() => {
    move("double", "double", "uint32", "uint32", "uint32", "string");
    chunkEndingInFormat(side);
    chunkEndingInFormat(side);
  });
  return { factor: fields[1] as number, fields };
}
