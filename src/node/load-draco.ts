import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { OpenNurbsError } from "../errors";
import { type DracoModules, missingDraco } from "../mesh-formats/draco/modules";
import { findPackage } from "./require-here";

type Instantiate = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => void;

const started: { decoder?: object; encoder?: object } = {};

/**
 * draco3d starts through promises. In a context with a queue of its own they have all settled when its script returns,
 * so it can be started in the middle of a synchronous call, and nobody waits for it beforehand.
 */
function start(folder: string, part: keyof DracoModules): object {
  const filename = join(folder, `draco_${part}_nodejs.js`);
  const instantiateWasm: Instantiate = (imports, receive) => {
    const compiled = new WebAssembly.Module(readFileSync(join(folder, `draco_${part}.wasm`)));
    receive(new WebAssembly.Instance(compiled, imports));
  };
  const quiet = (): void => undefined;
  const outcome: { ready?: object; cause?: unknown } = {};
  const settings = { instantiateWasm, print: quiet, printErr: quiet };
  const call = "module.exports(settings).then((m) => { outcome.ready = m; }, (e) => { outcome.cause = e; });";
  try {
    runInNewContext(
      `${readFileSync(filename, "utf8")}\n${call}`,
      { module: {}, exports: {}, TextDecoder, settings, outcome },
      { filename, microtaskMode: "afterEvaluate" },
    );
  } catch (cause) {
    outcome.cause = cause;
  }
  if (outcome.ready) return outcome.ready;
  const message = `Cannot start the ${part} of draco3d in ${folder}. Install the package again, or create its module yourself.`;
  throw new OpenNurbsError("unsupported-format", message, { cause: outcome.cause });
}

/**
 * Finds the package draco3d, for `decodeDraco` and `encodeDraco`. Each module starts when it is first read, and is kept.
 * Throws `unsupported-format`, with what to install, if the package is missing.
 */
export function loadDraco(): Required<DracoModules> {
  const entry = findPackage("draco3d");
  if (!entry) throw missingDraco();
  const folder = dirname(entry);
  return {
    get decoder() {
      started.decoder ??= start(folder, "decoder");
      return started.decoder;
    },
    get encoder() {
      started.encoder ??= start(folder, "encoder");
      return started.encoder;
    },
  };
}
