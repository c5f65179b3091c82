import type { Progress } from "opennurbs-ts";

interface Download {
  readonly name: string;
  readonly size: number;
  readonly stream: ReadableStream<Uint8Array>;
}

async function download(url: string): Promise<Download> {
  const response = await fetch(url).catch(() => {
    throw new Error("The server does not answer. Start 3dm view again.");
  });
  const { ok, body, headers } = response;
  if (!ok || !body) throw new Error(await response.text());
  const encoded = headers.get("Content-Disposition")?.split("UTF-8''")[1] ?? "model.3dm";
  return { name: decodeURIComponent(encoded), size: Number(headers.get("Content-Length")), stream: body };
}

function allocate(size: number): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`Its ${Math.round(size / 1e6)} MB are more than this browser can hold.`);
  }
}

/** Reads all of a file now, so that what becomes of it on disk cannot spoil a later save. */
export async function fetchFile(
  source: File | string,
  onProgress: (progress: Progress) => void,
): Promise<{ name: string; bytes: Uint8Array }> {
  const { name, size, stream } =
    typeof source === "string"
      ? await download(source)
      : { name: source.name, size: source.size, stream: source.stream() };
  const bytes = allocate(size);
  const reader = stream.getReader();
  let done = 0;
  for (let piece = await reader.read(); piece.value; piece = await reader.read()) {
    bytes.set(piece.value, done);
    done += piece.value.length;
    onProgress({ done, total: size });
  }
  return { name, bytes: bytes.subarray(0, done) };
}
