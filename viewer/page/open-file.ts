import { proxy, type Remote, wrap } from "comlink";
import type { ReportProgress, Summary } from "../protocol";
import type { Open } from "../worker/main";
import type { Session } from "../worker/session";

/** A file, and the worker that holds it. */
export interface OpenFile {
  readonly session: Remote<Session>;
  readonly summary: Summary;
}

/** Opens a file in a worker of its own, which lives until `signal` ends it. That also frees all of its memory at once. */
export async function openFile(
  source: File | string,
  recover: boolean,
  report: ReportProgress,
  signal: AbortSignal,
): Promise<OpenFile> {
  const worker = new Worker(new URL("viewer/worker.js", document.baseURI), { type: "module" });
  const ended = new Promise<never>((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = ({ message }) => reject(new Error(message || "The server does not answer. Start 3dm view again."));
  });
  signal.addEventListener("abort", () => worker.terminate());
  const opening = async (): Promise<OpenFile> => {
    const session = (await wrap<Open>(worker)(source, recover, proxy(report))) as unknown as Remote<Session>;
    return { session, summary: await session.summary() };
  };
  return Promise.race([opening(), ended]);
}
