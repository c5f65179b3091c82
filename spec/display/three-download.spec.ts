import { Cache, LoadingManager } from "three";
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { receiving } from "../../src/display/three/download";
import { OpenNurbsLoader } from "../../src/display/three/index";
import { fixture } from "../support/corpus";

const URL = "http://127.0.0.1/library.3dm";
const bytes = fixture("blocks-library-v8.3dm");

/** Answers every request without any network, and gives the list of them. */
function serve(respond = () => new Response(bytes, { headers: { "Content-Length": bytes.length } })) {
  const requests = [];
  vi.stubGlobal("fetch", async (request) => {
    requests.push(request);
    return respond(request);
  });
  return requests;
}

beforeEach(() => {
  vi.stubGlobal("ProgressEvent", function (type, init) {
    Object.assign(this, { type }, init);
  });
});
afterEach(() => vi.unstubAllGlobals());

it("joins a download a megabyte at a time", async () => {
  const sent = new Uint8Array(5 << 20).map((_, i) => i % 251);
  const work = receiving(new Response(sent));
  const set = vi.spyOn(Uint8Array.prototype, "set");
  const copied = [];
  let step;
  do {
    set.mockClear();
    step = work.next();
    copied.push(set.mock.calls.reduce((sum, [{ length }]) => sum + length, 0));
    await step.value;
  } while (!step.done);
  set.mockRestore();
  expect(Math.max(...copied)).toBe(1 << 20);
  expect(Buffer.from(step.value).equals(sent)).toBe(true);
});

it("uses the loader's settings, reports progress, and never asks for the whole body", async () => {
  const requests = serve();
  const whole = vi.spyOn(Response.prototype, "arrayBuffer");
  onTestFinished(() => whole.mockRestore());
  const manager = new LoadingManager().setURLModifier((url) => `${url}?v=2`);
  const loader = new OpenNurbsLoader(manager).setPath("http://127.0.0.1/").setRequestHeader({ "X-Key": "k" });
  const onProgress = vi.fn();
  await loader.setWithCredentials(true).loadAsync("library.3dm", onProgress);
  const [{ url, credentials, headers }] = requests;
  expect([url, credentials, headers.get("X-Key")]).toEqual([`${URL}?v=2`, "include", "k"]);
  const { length } = bytes;
  expect(onProgress.mock.lastCall[0]).toMatchObject({ lengthComputable: true, loaded: length, total: length });
  expect(whole).not.toHaveBeenCalled();
});

it("rejects with the response of a failed request, and tells its manager once", async () => {
  serve(() => new Response("", { status: 404, statusText: "Not Found" }));
  const onError = vi.fn();
  const error = await new OpenNurbsLoader(new LoadingManager(undefined, undefined, onError))
    .loadAsync(URL)
    .catch((e) => e);
  expect([error.code, error.response.status]).toEqual(["io", 404]);
  expect(error.message).toContain("responded with 404: Not Found");
  expect(onError.mock.calls).toEqual([[URL]]);
});

it.each([200, 404])("reports the download to its manager under its resolved URL, with status %d", async (status) => {
  serve(() => new Response(bytes, { status }));
  const [onLoad, onProgress, onError] = [vi.fn(), vi.fn(), vi.fn()];
  const manager = new LoadingManager(onLoad, onProgress, onError).setURLModifier((url) => `${url}?v=2`);
  await new Promise((done) => {
    onLoad.mockImplementation(done);
    new OpenNurbsLoader(manager).setPath("http://127.0.0.1/").load("library.3dm", vi.fn(), undefined, vi.fn());
  });
  expect(onProgress.mock.calls).toEqual([
    [`${URL}?v=2`, 1, 2],
    ["library.3dm", 2, 2],
  ]);
  expect(onError.mock.calls).toEqual(status === 404 ? [[`${URL}?v=2`]] : []);
});

it("shares a request among the loads that are under way, unless their headers differ", async () => {
  const requests = serve();
  const [stopped, onProgress] = [new OpenNurbsLoader(), vi.fn()];
  const loads = [
    stopped.loadAsync(URL).catch(({ code }) => code),
    new OpenNurbsLoader().loadAsync(URL, onProgress),
    new OpenNurbsLoader().setRequestHeader({ "X-Key": "k" }).loadAsync(URL),
  ];
  stopped.abort();
  const [code, shared, own] = await Promise.all(loads);
  expect([code, shared.children.length]).toEqual(["aborted", own.children.length]);
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([false, false]);
  expect(onProgress.mock.lastCall[0].loaded).toBe(bytes.length);
  await stopped.loadAsync(URL);
  expect(requests).toHaveLength(3);
});

it("starts anew if a file is loaded again right after an abort", async () => {
  const requests = serve();
  const loader = new OpenNurbsLoader();
  const first = loader.loadAsync(URL).catch(({ code }) => code);
  const { children } = await loader.abort().loadAsync(URL);
  expect([await first, children.length]).toEqual(["aborted", 3]);
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

it("stops when its manager aborts", async () => {
  serve(({ signal }) => new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason))));
  const manager = new LoadingManager();
  const loading = new OpenNurbsLoader(manager).loadAsync(URL);
  manager.abort();
  await expect(loading).rejects.toMatchObject({ name: "AbortError" });
});

it("uses three.js's cache if that is on", async () => {
  const requests = serve();
  Cache.enabled = true;
  onTestFinished(() => {
    Cache.clear();
    Cache.enabled = false;
  });
  const [first, second] = [await new OpenNurbsLoader().loadAsync(URL), await new OpenNurbsLoader().loadAsync(URL)];
  expect([requests.length, second.children.length]).toEqual([1, first.children.length]);
});

it("parseAsync copies nothing with borrow", async () => {
  const own = bytes.slice();
  const loader = new OpenNurbsLoader();
  const slice = vi.spyOn(Uint8Array.prototype, "slice");
  const copies = () => slice.mock.results.filter(({ value }) => value.length === own.length).length;
  onTestFinished(() => slice.mockRestore());
  await loader.parseAsync(own, { borrow: true });
  expect(copies()).toBe(0);
  await loader.parseAsync(own);
  expect(copies()).toBe(1);
  await expect(loader.parseAsync(own, { borrow: 1 })).rejects.toMatchObject({ code: "invalid-argument" });
});
