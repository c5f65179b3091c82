// three.js's FileLoader ends a download by joining all of it in one task, which takes 3 ms for each megabyte.
import { Cache, FileLoader, type Loader } from "three";
import { allocateBytes } from "../../bytes/join-bytes";
import { OpenNurbsError } from "../../errors";
import { checkAborted } from "../../progress";
import { STEP_BYTES } from "../records/buffers";
import { awaited, inSlices, type Sliced } from "../scene/slices";

type OnProgress = ((event: ProgressEvent) => void) | undefined;

/** The body of a response, with a pause after each piece that is received or copied. */
export function* receiving(response: Response, onProgress: OnProgress): Sliced<ArrayBuffer> {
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
    onProgress?.(new ProgressEvent("progress", { lengthComputable: total > 0, loaded, total }));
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

async function fetched(loader: Loader, url: string, onProgress: OnProgress, signal: AbortSignal): Promise<ArrayBuffer> {
  const { manager, path, requestHeader: headers, withCredentials } = loader;
  // Older versions of three.js have no way to abort a manager.
  const ofManager = manager.abortController?.signal;
  const request = new Request(manager.resolveURL((path ?? "") + url), {
    headers,
    credentials: withCredentials ? "include" : "same-origin",
    signal: ofManager && AbortSignal.any ? AbortSignal.any([signal, ofManager]) : signal,
  });
  const response = await fetch(request);
  const { status, statusText } = response;
  // Some browsers give 0 for a scheme other than HTTP.
  if (status === 200 || status === 0) return inSlices(receiving(response, onProgress), { signal });
  const message = `fetch for "${response.url}" responded with ${status}: ${statusText}`;
  throw Object.assign(new OpenNurbsError("io", message), { response });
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
      : fetched(loader, url, onProgress, signal).catch((error: unknown) => {
          loader.manager.itemError(url);
          throw error;
        });
  return (await data.finally(() => checkAborted({ signal }))) as ArrayBuffer;
}
