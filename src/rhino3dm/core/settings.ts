import type { DracoModules, MeshingResult, ON_Geometry } from "../../index";

/** What the factory takes. rhino3dm's options about its WebAssembly are accepted and ignored. */
export interface RhinoModuleOptions {
  /**
   * Pass `meshGeometry` from `opennurbs-ts`, and `getMesh` meshes a face or an extrusion that was saved without a mesh.
   * It holds for the whole program, until a later call passes `null`.
   */
  mesher?: ((geometry: Readonly<ON_Geometry>) => MeshingResult) | null;
  /** The modules of draco3d, for `DracoCompression` in a browser. Node finds them. They hold for the whole program. */
  draco?: DracoModules;
  /** Called when the members of the module stand on this very object. */
  onRuntimeInitialized?: () => void;
  /** Hears of each thing that a file for an older Rhino cannot hold. It holds for the whole program. */
  printErr?: (text: string) => void;
  /** Ignored. */
  print?: (text: string) => void;
  /** Ignored. */
  locateFile?: (path: string, scriptDirectory: string) => string;
  /** Ignored. */
  wasmBinary?: ArrayBuffer | Uint8Array;
  [key: string]: unknown;
}

/** The options that last, since every call of the factory gives the same classes. */
export const settings: Pick<RhinoModuleOptions, "mesher" | "draco" | "printErr"> = {};
