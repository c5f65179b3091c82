// three.js's FileLoader ends a download by joining all of it in one task, which takes 3 ms for each megabyte.
import { Cache, FileLoader, type Loader } from "three";
import { allocateBytes } from "../../bytes/join-bytes";
import { OpenNurbsError } from "../../errors";
import { checkAborted } from "../../progress";
import { STEP_BYTES } from "../records/buffers";
import { awaited, inSlices, type Sliced } from "../scene/slices";

type OnProgress = ((event: ProgressEvent) => void) | undefined;
type OnBytes = (progress: ProgressEventInit) => void;

/** The body of a response, with a pause after each piece that is received or copied. */
export function* receiving(response: Response, onProgress?: OnBytes): Sliced<ArrayBuffer> {
  const { body, headers } = response;
  if (!body?.getReader) return yield* awaited(response.arrayBuffer());
  // As in FileLoader, for servers that compress. It may be wrong, so nothing is allocated by it.
  const total = Number(headers.get("X-File-Size") || headers.get("Content-Length")) || 0;
  const reader = body.getReader();
  const pieces: Uint8Array[] = [];
  let loaded = 0;
  for (;;) {
    const { done, value } = yield* awaited(reader.read());
    if (done) break;
    for (let at = 0; at < value.length; at += STEP_BYTES) pieces.push(value.subarray(at, at + STEP_BYTES));
    loaded += value.length;
    onProgress?.({ lengthComputable: total > 0, loaded, total });
  }
  const whole = allocateBytes(loaded, "open the file with open3dm");
  // From the end, so that each piece can be freed once it is copied.
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    loaded -= piece.length;
    whole.set(piece, loaded);
    yield;
  }
  return whole.buffer;
}

async function fetched(url: string, init: RequestInit, onProgress: OnBytes, signal: AbortSignal): Promise<ArrayBuffer> {
  const response = await fetch(new Request(url, { ...init, signal }));
  const { status, statusText } = response;
  // Some browsers give 0 for a scheme other than HTTP.
  if (status === 200 || status === 0) return inSlices(receiving(response, onProgress), { signal });
  const message = `fetch for "${response.url}" responded with ${status}: ${statusText}`;
  throw Object.assign(new OpenNurbsError("io", message), { response });
}

/** A request under way, with the loads that wait for it. */
interface Transfer {
  readonly data: Promise<ArrayBuffer>;
  readonly controller: AbortController;
  readonly loads: Set<{ readonly onProgress: OnProgress }>;
}

/** As in FileLoader, loads of one file at one time share a request. */
const transfers = /* @__PURE__ */ new Map<string, Transfer>();

function startTransfer(url: string, init: RequestInit): Transfer {
  const controller = new AbortController();
  const loads: Transfer["loads"] = new Set();
  // Node has no ProgressEvent, so one is made only for a listener.
  const onProgress: OnBytes = (progress) => {
    for (const load of loads) load.onProgress?.(new ProgressEvent("progress", progress));
  };
  return { data: fetched(url, init, onProgress, controller.signal), controller, loads };
}

/** The request stops when all the loads that share it have. */
function shared(loader: Loader, url: string, onProgress: OnProgress, signal: AbortSignal): Promise<ArrayBuffer> {
  const headers = [...new Headers(loader.requestHeader)];
  const init: RequestInit = { headers, credentials: loader.withCredentials ? "include" : "same-origin" };
  const key = JSON.stringify(init) + url;
  const transfer = transfers.get(key) ?? startTransfer(url, init);
  const load = { onProgress };
  transfers.set(key, transfer);
  transfer.loads.add(load);
  const leave = (): boolean => transfer.loads.delete(load) && transfer.loads.size === 0 && transfers.delete(key);
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      if (leave()) transfer.controller.abort(signal.reason);
      reject(signal.reason);
    };
    const end = (): void => {
      leave();
      signal.removeEventListener("abort", abort);
    };
    signal.addEventListener("abort", abort);
    transfer.data.finally(end).then(resolve, reject);
    // The manager's callbacks may have aborted already.
    if (signal.aborted) abort();
  });
}

/** As in FileLoader, the download is an item of the manager, under its resolved URL. */
async function managed(
  loader: Loader,
  name: string,
  onProgress: OnProgress,
  signal: AbortSignal,
): Promise<ArrayBuffer> {
  const { manager } = loader;
  const url = manager.resolveURL((loader.path ?? "") + name);
  // Older versions of three.js have no way to abort a manager.
  const ofManager = manager.abortController?.signal;
  const either = ofManager && AbortSignal.any ? AbortSignal.any([signal, ofManager]) : signal;
  manager.itemStart(url);
  try {
    return await shared(loader, url, onProgress, either);
  } catch (error) {
    manager.itemError(url);
    throw error;
  } finally {
    manager.itemEnd(url);
  }
}

function throughFileLoader(loader: Loader, url: string, onProgress: OnProgress, signal: AbortSignal): Promise<unknown> {
  const file = new FileLoader(loader.manager)
    .setPath(loader.path)
    .setResponseType("arraybuffer")
    .setRequestHeader(loader.requestHeader)
    .setWithCredentials(loader.withCredentials);
  return new Promise((resolve, reject) => {
    // Older versions of three.js cannot stop a download.
    signal.addEventListener("abort", () => resolve(file.abort?.()));
    file.load(url, resolve, onProgress, reject);
  });
}

/** Fetches a file with a loader's settings. Its manager hears of a failure. */
export async function download(
  loader: Loader,
  url: string,
  onProgress: OnProgress,
  signal: AbortSignal,
): Promise<ArrayBuffer> {
  // Only FileLoader knows the keys of the cache, and runtimes without streams replace it with their own.
  const data =
    Cache.enabled || typeof ReadableStream === "undefined"
      ? throughFileLoader(loader, url, onProgress, signal)
      : managed(loader, url, onProgress, signal);
  return (await data.finally(() => checkAborted({ signal }))) as ArrayBuffer;
}
