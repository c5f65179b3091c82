import type { AsyncByteSource } from "./loadable-source";

function bytesOf(blob: Blob): Promise<ArrayBuffer> {
  if (blob.arrayBuffer) return blob.arrayBuffer();
  // The blobs of jsdom can only be read in the old way.
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

export function blobSource(blob: Blob): AsyncByteSource {
  return { length: blob.size, slice: (start, end) => bytesOf(blob.slice(start, end)) };
}
