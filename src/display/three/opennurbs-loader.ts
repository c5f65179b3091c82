import { FileLoader, type Group, Loader } from "three";
import { checkOptions, checkRecord } from "../../checks/options";
import { checkString } from "../../checks/values";
import { read3dm } from "../../model/file/read";
import { modelToThree, type ThreeOptions, threeRules } from "./model-to-three";

/** Loads 3dm files into three.js, as {@link modelToThree} lays them out. It needs no worker and no library path. */
export class OpenNurbsLoader extends Loader<Group> {
  #options: Omit<ThreeOptions, "onTexturesReady"> = {};

  /** Sets the options, such as `fonts`, of every file that is loaded from now on. */
  setOptions(options: Omit<ThreeOptions, "onTexturesReady">): this {
    checkRecord(options, "options", Object.keys(threeRules()));
    checkOptions(options, threeRules());
    this.#options = { ...options };
    return this;
  }

  /** Fetches a file, and calls `onLoad` once its textures are in place. `loadAsync` does the same with a promise. */
  override load(
    url: string,
    onLoad: (group: Group) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError?: (error: unknown) => void,
  ): void {
    checkString(url, "url");
    const { manager } = this;
    const file = new FileLoader(manager)
      .setPath(this.path)
      .setResponseType("arraybuffer")
      .setRequestHeader(this.requestHeader)
      .setWithCredentials(this.withCredentials);
    const build = (data: string | ArrayBuffer): Promise<Group> =>
      this.parseAsync(data as ArrayBuffer).catch((error: unknown) => {
        manager.itemError(url);
        throw error;
      });
    // The manager would otherwise report the end as soon as the bytes have come.
    manager.itemStart(url);
    void file
      .loadAsync(url, onProgress)
      .then(build)
      .then(onLoad, onError)
      .finally(() => manager.itemEnd(url));
  }

  /** Reads the bytes of a file. Textures appear a little later. */
  parse(data: Uint8Array | ArrayBuffer, options?: ThreeOptions): Group {
    checkOptions(options, threeRules());
    return modelToThree(read3dm(data), { ...this.#options, ...options });
  }

  /** As {@link parse}, and waits for the textures. */
  parseAsync(data: Uint8Array | ArrayBuffer, options?: Omit<ThreeOptions, "onTexturesReady">): Promise<Group> {
    return new Promise((resolve) => {
      checkOptions(options, threeRules());
      const group = this.parse(data, { ...options, onTexturesReady: () => resolve(group) });
    });
  }
}
