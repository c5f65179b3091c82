import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { firstAtPlace } from "../../modeling/meshes/same-vertices";
import { reportProgress } from "../../progress";
import { MeshImport, turnZUp } from "../mesh-import";
import { type MeshImportOptions, type MeshImportResult, meshImportRules } from "../reading";
import { narrowText, TextLines } from "../text-lines";
import { binaryFacets, hasBinaryLength } from "./binary-stl";
import { facetMesh } from "./facets";
import { textSolids } from "./text-stl";

/** Options of {@link readStl}. */
export interface StlReadOptions extends MeshImportOptions {
  /** Makes corners at one place one vertex. Default true. Without it each facet keeps its own, and is shaded flat. */
  weld?: boolean;
}

/** Enough to reach the numbers of a binary file, which hold control characters. */
const SAMPLE_SIZE = 512;

function isText(bytes: Uint8Array): boolean {
  if (hasBinaryLength(bytes)) return false;
  // A binary title may start as UTF-32 does.
  const sample = bytes[2] === 0 && (bytes[1] === 0 || bytes[3] === 0) ? undefined : bytes.subarray(0, SAMPLE_SIZE);
  const start = sample && narrowText(sample);
  if (!start || start.some((byte) => byte < 9)) return false;
  return /^[ \t]*solid/im.test(String.fromCharCode(...start)) || bytes.length > SAMPLE_SIZE / 4;
}

function refuseNumber(offset: number): never {
  const message = `The STL file has a coordinate at offset ${offset} that is not a finite number.`;
  throw new OpenNurbsError("corrupt", message, { offset });
}

/**
 * Reads an STL file, text or binary. Each solid gives a mesh, which is closed if the solid is. Unless the options say
 * otherwise, it is taken to be in millimetres with Z up.
 */
export function readStl(input: Uint8Array | ArrayBuffer, options: StlReadOptions = {}): MeshImportResult {
  checkOptions(options, { ...meshImportRules(), weld: checkBoolean });
  const bytes = asBytes(input);
  const { weld = true, up } = options;
  const target = new MeshImport(options);
  target.setUnit();
  const add = (mesh: ON_Mesh | undefined, name?: string): void => {
    if (mesh && up === "y") turnZUp(mesh.vertices);
    target.add(mesh, { name });
  };
  if (isText(bytes)) {
    for (const solid of textSolids(new TextLines(narrowText(bytes), "the STL file", options), target)) {
      const positions = solid.positions.view();
      const corners = weld
        ? new Int32Array(firstAtPlace(positions).buffer)
        : new Int32Array(positions.length / 3).map((_, i) => i);
      add(target.mesh({ positions, corners }), solid.name);
    }
  } else {
    reportProgress(options, 0, bytes.length);
    add(facetMesh(target, binaryFacets(bytes, target), weld, refuseNumber));
    reportProgress(options, bytes.length, bytes.length);
  }
  return target.finish();
}
