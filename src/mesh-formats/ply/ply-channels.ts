import { colorsToBytes } from "../../point-clouds/io/color-range";
import { COLOR_SLOT, NORMAL_SLOT, ROLES, rolesOfNames } from "../../point-clouds/io/columns";
import { FLOAT32, FLOAT64, INT8, type PlyElement } from "../../point-clouds/ply/header";
import type { MeshImport } from "../mesh-import";
import type { Column } from "./ply-table";

const UV_NAMES = [/^(texture_)?[su]$/i, /^(texture_)?[tv]$/i];

/** The arrays that the plain properties of the vertices or the faces go to. Each is made if a property asks for it. */
export class PlyChannels {
  readonly columns: (Column | undefined)[];
  positions: Float32Array | Float64Array | undefined;
  normals: Float32Array | undefined;
  uvs: Float32Array | undefined;
  /** For each face, which of the images it shows. */
  imageNumbers: Float32Array | undefined;
  #colors: Float32Array | undefined;
  readonly #colorTypes: number[] = [];
  readonly #hasAlpha: boolean;

  constructor({ count, properties }: PlyElement, kind: "vertex" | "face", isText: boolean) {
    const names = properties.map(({ name, lengthType }) => (lengthType === undefined ? name : ""));
    const slots = rolesOfNames(names).map((role) => (role ? ROLES.indexOf(role) : -1));
    const uvColumns = UV_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));
    // Text may hold more digits than its header declares.
    const isSingle = !isText && properties.every(({ type }, i) => slots[i] < 0 || slots[i] > 2 || type === FLOAT32);
    this.#hasAlpha = slots.includes(COLOR_SLOT + 3);
    this.columns = slots.map((slot, i): Column | undefined => {
      if (slot >= COLOR_SLOT) {
        this.#colors ??= new Float32Array(4 * count);
        this.#colorTypes.push(properties[i].type);
        return { target: this.#colors, offset: slot - COLOR_SLOT, stride: 4 };
      }
      if (kind === "face") {
        if (names[i] !== "texnumber") return undefined;
        this.imageNumbers = new Float32Array(count);
        return { target: this.imageNumbers, offset: 0, stride: 1 };
      }
      if (slot >= NORMAL_SLOT) {
        this.normals ??= new Float32Array(3 * count);
        return { target: this.normals, offset: slot - NORMAL_SLOT, stride: 3 };
      }
      if (slot >= 0) {
        if (!slots.includes(0) || !slots.includes(1)) return undefined;
        this.positions ??= new (isSingle ? Float32Array : Float64Array)(3 * count);
        return { target: this.positions, offset: slot, stride: 3, isCoordinate: true };
      }
      if (uvColumns.includes(-1) || !uvColumns.includes(i)) return undefined;
      this.uvs ??= new Float32Array(2 * count);
      return { target: this.uvs, offset: uvColumns.indexOf(i), stride: 2 };
    });
  }

  colors(target: MeshImport): Uint8Array | undefined {
    const isFloat = this.#colorTypes.some((type) => type === FLOAT32 || type === FLOAT64);
    // Writers that declare a colour as "char" mean its eight bits.
    const colors = this.#colorTypes.includes(INT8) ? this.#colors?.map((value) => value & 255) : this.#colors;
    const range = { limit: 65535, isBytes: false, isFloat } as const;
    return colors && colorsToBytes(colors, range, this.#hasAlpha, (warning) => target.warn(warning));
  }
}
