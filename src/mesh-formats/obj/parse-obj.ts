import { type NumberList, realList } from "../../bytes/number-list";
import { LENGTH_UNITS, type LengthUnit, metersPerUnit } from "../../math/units";
import { quoted } from "../../point-clouds/result";
import { spelledUnit, unitWords } from "../../point-clouds/text/header-units";
import type { MeshImport } from "../mesh-import";
import { MAX_CORNERS } from "../polygon-faces";
import type { TextLines } from "../text-lines";
import { ObjPart, ObjPool, type ObjPools } from "./obj-part";

const FREE_FORM = /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|[cs]tech)$/;
/** Hints for renderers, which change no shape. */
const HINTS = /^(s|mg|bevel|[cd]_interp|lod)$/;
/** Exporters state the unit and the up axis in the first comments. */
const MAX_HEADER_LINES = 20;

/** What an OBJ file says, with every index checked. */
export class ObjFile implements ObjPools {
  readonly positions: ObjPool = new ObjPool("vertex");
  readonly uvs: ObjPool = new ObjPool("texture coordinate");
  readonly normals: ObjPool = new ObjPool("normal");
  /** Four for each vertex up to the last that has a colour, with -1 for what is not given. */
  readonly colors: NumberList<Float64Array> = realList();
  readonly parts: Map<string, ObjPart> = new Map();
  readonly libraries: Set<string> = new Set();
  unit: LengthUnit | undefined;
  up: "y" | "z" | undefined;
  hasFreeForm = false;
  #names: [object: string, group: string, material: string] = ["", "", ""];
  #part: ObjPart | undefined;

  constructor(lines: TextLines, target: MeshImport) {
    while (lines.nextLine()) {
      if (lines.takes("v")) this.#vertex(lines);
      else if (lines.takes("f") || lines.takes("fo")) this.#face(lines);
      else if (lines.takes("vn")) {
        for (let k = 0; k < 3; k++) this.normals.list.push(lines.anyNumber());
        this.normals.count++;
      } else if (lines.takes("vt")) {
        this.uvs.list.push(lines.anyNumber());
        this.uvs.list.push(lines.hasMore ? lines.anyNumber() : 0);
        this.uvs.count++;
      } else if (lines.hasMore) this.#statement(lines, target);
      else if (lines.line <= MAX_HEADER_LINES) this.#comment(lines.rest().toLowerCase());
      else if (lines.takes("#mrgb")) target.leaveOut("the polypaint in #MRGB comments", lines.line);
    }
    for (const pool of [this.positions, this.uvs, this.normals]) pool.checkIndices(lines);
  }

  #vertex(lines: TextLines): void {
    const { positions, colors } = this;
    for (let k = 0; k < 3; k++) positions.list.push(lines.number());
    positions.count++;
    if (!lines.hasMore) return;
    const more: number[] = [];
    while (lines.hasMore) more.push(lines.number());
    // A lone fourth number is a weight, which only free-form geometry uses.
    if (more.length === 1) return;
    if (more.length === 2 || more.length > 4) lines.fail(`a vertex has 3, 4, 6 or 7 numbers, not ${3 + more.length}`);
    if (colors.length < 4 * positions.count - 4) colors.pad(4 * positions.count - 4, -1);
    for (let k = 0; k < 4; k++) colors.push(k < more.length ? Math.max(0, more[k]) : -1);
  }

  #currentPart(): ObjPart {
    if (this.#part) return this.#part;
    const key = this.#names.join("\n");
    this.#part = this.parts.get(key) ?? new ObjPart(...this.#names);
    this.parts.set(key, this.#part);
    return this.#part;
  }

  #face(lines: TextLines): void {
    const part = this.#currentPart();
    const size = part.readCorners(lines, this);
    if (size < 3) lines.fail(`a face needs 3 corners, not ${size}`);
    if (size > MAX_CORNERS) lines.fail(`a face has more than ${MAX_CORNERS} corners`, "limit-exceeded");
    part.sizes.push(size);
  }

  #statement(lines: TextLines, target: MeshImport): void {
    const word = lines.word();
    const key = word.toLowerCase();
    const slot = ["o", "g", "usemtl"].indexOf(key);
    if (slot >= 0) {
      this.#names[slot] = lines.rest();
      this.#part = undefined;
    } else if (key === "mtllib") this.libraries.add(lines.rest());
    else if (key === "l" || key === "p") {
      const scratch = new ObjPart("", "", "");
      scratch.readCorners(lines, this);
      const part = this.#currentPart();
      if (key === "l") part.polylines.push([...scratch.corners.view()]);
      else for (const index of scratch.corners.view()) part.points.push(index);
    } else if (FREE_FORM.test(key)) {
      this.hasFreeForm = true;
      target.leaveOut("free-form curves and surfaces", lines.line);
      while (lines.hasMore) lines.word();
    } else if (!/^[a-z_]\w*$/.test(key) || /^(v[nt]?|f)(\d|$)/.test(key)) {
      // A vertex that was passed over would shift every index after it.
      lines.fail(`${quoted(word)} is not an OBJ keyword`);
    } else if (!HINTS.test(key)) target.leaveOut(`the statement ${quoted(word)}`, lines.line);
  }

  #comment(text: string): void {
    const [, stated, used] = /\bunits? ?[:=] ?([a-z -]+)|\buses ([a-z]+) as units/.exec(text) ?? [];
    const words = stated ?? used ?? "";
    const name = words.split(" ")[0].replace("metre", "meter");
    this.unit ??= LENGTH_UNITS.names.find((unit) => unit === name && metersPerUnit(unit) !== undefined);
    this.unit ??= spelledUnit(unitWords(words));
    // In "from Y up to Z up", the last one holds.
    this.up ??= [...text.matchAll(/\b([yz])(?: is |[- ])up\b/g)].at(/\bup to\b/.test(text) ? -1 : 0)?.[1] as
      | "y"
      | "z"
      | undefined;
  }
}
