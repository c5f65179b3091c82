import { type Group, Loader } from "three";
import type { BlockSource } from "../../bytes/byte-source";
import { checkOptions, checkRecord } from "../../checks/options";
import { checkBoolean, checkString } from "../../checks/values";
import { indexFile } from "../../model/file/index-file";
import { blockSourceOf } from "../../model/file/read";
import { runSteps } from "../../model/file/steps";
import { ONX_Model } from "../../model/model";
import { checkAborted } from "../../progress";
import type { Sliced } from "../scene/slices";
import { download } from "./download";
import { type Built, building, builtInSlices, modelToThree, type ThreeOptions, threeRules } from "./model-to-three";

/** Downloads, which no caller can change and which therefore need no copy. */
const downloads = /* @__PURE__ */ new WeakSet<object>();

/** As `read3dm` does, but with pauses, and without the code that only recovery needs. */
function* reading(source: BlockSource): Sliced<ONX_Model> {
  const steps = indexFile(source, {});
  for (;;) {
    const step = steps.next();
    if (step.done) return new ONX_Model(step.value);
    yield;
  }
}

/** The first step takes the bytes. */
function* loading(data: Uint8Array | ArrayBuffer, borrow: boolean | undefined, options: ThreeOptions): Sliced<Built> {
  const source = blockSourceOf(data, { borrow });
  yield;
  return yield* building(yield* reading(source), options, true);
}

/** Loads 3dm files into three.js, as {@link modelToThree} lays them out. It needs no worker and no library path. */
export class OpenNurbsLoader extends Loader<Group> {
  #options: Omit<ThreeOptions, "onTexturesReady"> = {};
  /** One for each job that is under way. */
  readonly #controllers = new Set<AbortController>();

  /** Sets the options, such as `fonts`, of every file that is loaded from now on. */
  setOptions(options: Omit<ThreeOptions, "onTexturesReady">): this {
    checkRecord(options, "options", Object.keys(threeRules()));
    checkOptions(options, threeRules());
    this.#options = { ...options };
    return this;
  }

  /**
   * Fetches a file, builds it as {@link parseAsync} does, and calls `onLoad`. `loadAsync` does the same with a promise.
   * This `onProgress` follows the download, and that of the options the building.
   */
  override load(
    url: string,
    onLoad: (group: Group) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError?: (error: unknown) => void,
  ): void {
    checkString(url, "url");
    const { manager } = this;
    const fetchAndBuild = async (signal: AbortSignal): Promise<Group> => {
      const data = await download(this, url, onProgress, signal);
      downloads.add(data);
      return this.parseAsync(data, { signal }).catch((error: unknown) => {
        manager.itemError(url);
        throw error;
      });
    };
    // The manager would otherwise report the end as soon as the bytes have come.
    manager.itemStart(url);
    void this.#run(this.#options.signal, fetchAndBuild)
      .then(onLoad, onError)
      .finally(() => manager.itemEnd(url));
  }

  /** Stops all that this loader is fetching or building, with an `aborted` error for each. */
  override abort(): this {
    for (const controller of this.#controllers) controller.abort();
    return this;
  }

  /** Runs a job with one signal for both `abort` and the caller's own. */
  async #run(signal: AbortSignal | undefined, job: (signal: AbortSignal) => Promise<Group>): Promise<Group> {
    checkAborted({ signal });
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    this.#controllers.add(controller);
    signal?.addEventListener?.("abort", abort);
    try {
      return await job(controller.signal);
    } finally {
      this.#controllers.delete(controller);
      signal?.removeEventListener?.("abort", abort);
    }
  }

  /** Reads the bytes of a file. Textures appear a little later. */
  parse(data: Uint8Array | ArrayBuffer, options?: ThreeOptions): Group {
    checkOptions(options, threeRules());
    return modelToThree(runSteps(reading(blockSourceOf(data, {}))), { ...this.#options, ...options });
  }

  /**
   * As {@link parse}, but in slices between which the page runs, and it waits for the textures.
   * It copies the bytes before it returns, so they are free for other use at once. That is one step, which `borrow`
   * leaves out: the bytes must then stay unchanged until it ends, or with `includeHidden` for as long as the group lives.
   */
  async parseAsync(
    data: Uint8Array | ArrayBuffer,
    options?: Omit<ThreeOptions, "onTexturesReady"> & { borrow?: boolean },
  ): Promise<Group> {
    checkOptions(options, { ...threeRules(), borrow: checkBoolean });
    // A subclass that changes `parse` expects every file to pass through it.
    if (this.parse !== OpenNurbsLoader.prototype.parse) {
      return new Promise((resolve) => {
        const group = this.parse(data, { ...options, onTexturesReady: () => resolve(group) });
      });
    }
    const [all, borrow] = [{ ...this.#options, ...options }, downloads.delete(data) || options?.borrow];
    return this.#run(all.signal, (signal) => {
      const own = { ...all, signal };
      return builtInSlices(loading(data, borrow, own), own);
    });
  }
}
