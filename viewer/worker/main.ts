// The worker. All that takes time in proportion to the model happens here, so that the page never waits.
import { expose, proxy } from "comlink";
import { OpenNurbsError, read3dm } from "opennurbs-ts";
import { DAMAGED_FILE, type ReportProgress } from "../protocol";
import { fetchFile } from "./fetch-file";
import { progressOf } from "./pacing";
import { Session } from "./session";

const DAMAGE = ["truncated", "corrupt", "bad-crc"];

async function open(source: File | string, recover: boolean, report: ReportProgress) {
  const { name, bytes } = await fetchFile(source, progressOf(report, "Loading"));
  try {
    const model = read3dm(bytes, { borrow: true, recover, onProgress: progressOf(report, "Reading") });
    // What is saved from it must not pass for the whole file.
    const title = recover ? `${name.replace(/\.3dm(bak)?$/i, "")}-recovered.3dm` : name;
    return proxy(new Session(title, model, report));
  } catch (error) {
    if (recover || !(error instanceof OpenNurbsError && DAMAGE.includes(error.code))) throw error;
    throw Object.assign(new Error(error.message), { name: DAMAGED_FILE });
  }
}

export type Open = typeof open;

expose(open);
