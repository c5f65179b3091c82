import { LoadingManager } from "three";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { modelToThree, modelToThreeAsync, OpenNurbsLoader } from "../../src/display/three/index";
import { building } from "../../src/display/three/model-to-three";
import {
  brepFromMesh,
  meshVertexNormals,
  ON_Point,
  ON_PointCloud,
  ONX_Model,
  read3dm,
  storeRenderMeshes,
  write3dm,
} from "../../src/index";
import { fixture } from "../support/corpus";
import { addBlock, boxBrep, instanceOf } from "./support";
import { decoded, described, reread, terrain } from "./three-support";

function modelOf(...geometries) {
  const model = new ONX_Model();
  for (const geometry of geometries) model.objects.add(geometry);
  return model;
}

/** Long enough for several stretches, and for the runtime's inflater. */
function bigMesh() {
  const count = 300 * 300;
  const mesh = terrain(300, {
    colors: new Uint8Array(4 * count).map((_, i) => i % 251),
    textureCoordinates: new Float32Array(2 * count).map((_, i) => i / count),
  });
  return Object.assign(mesh, { normals: meshVertexNormals(mesh).fill(0, 3 * count - 3) });
}

/** Makes every step seem to use up a slice. */
function slowClock() {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 30));
  onTestFinished(() => clock.mockRestore());
}

describe("reading only what is drawn gives what the ordinary decoders give", () => {
  const meshed = modelOf(boxBrep(), boxBrep());
  storeRenderMeshes(meshed);
  Object.assign(meshed.objects.byIndex(1).geometry.faces[2], { renderMesh: undefined, color: { r: 9, g: 8, b: 7 } });
  meshed.objects.byIndex(0).geometry.userStrings.set("grade", "C24");
  const points = new Float64Array(210_000).map((_, i) => Math.sin(i));
  const cloud = new ON_PointCloud({ points, normals: points, colors: new Uint8Array(280_000).map((_, i) => i % 253) });

  it.each([
    ["a big mesh", () => write3dm(modelOf(bigMesh())), {}],
    ["a big mesh of Rhino 5", () => write3dm(modelOf(bigMesh()), { version: 5 }), {}],
    ["a big cloud", () => write3dm(modelOf(cloud)), {}],
    ["breps with all and with some of their meshes", () => write3dm(meshed), {}],
    ["the same with their edges", () => write3dm(meshed), { mode: "shaded" }],
    ["every kind of shape", () => fixture("shapes-v8.3dm"), {}],
    ["blocks", () => fixture("blocks-library-v8.3dm"), { mode: "wireframe" }],
  ])("%s", async (_, bytesOf, options) => {
    const bytes = bytesOf();
    const expected = described(modelToThree(decoded(bytes), options));
    expect(described(await new OpenNurbsLoader().parseAsync(bytes, options))).toEqual(expected);
    expect(described(modelToThree(read3dm(bytes), options))).toEqual(expected);
  });
});

it("never falls back on the ordinary decoder for a sound mesh, brep or cloud", { tags: "slow" }, async () => {
  const made = modelOf(bigMesh(), boxBrep(), new ON_PointCloud({ points: Float64Array.of(1, 2, 3) }));
  for (const version of [5, 8]) {
    const model = reread(made, { version });
    const peeks = [...model.objects].map(({ parts }) => vi.spyOn(parts.geometry, "peek"));
    expect((await modelToThreeAsync(model)).children).toHaveLength(3);
    for (const peek of peeks) expect(peek).not.toHaveBeenCalled();
  }
});

it.each([0.2, 0.6, 0.9])("reports damage %d of the way through a big mesh as the ordinary decoder does", async (at) => {
  const bytes = write3dm(modelOf(terrain(200)));
  bytes[Math.floor(at * bytes.length)] ^= 16;
  const { children, userData } = await new OpenNurbsLoader().parseAsync(bytes);
  const reason = await Promise.resolve()
    .then(() => decoded(bytes))
    .catch(({ message }) => message);
  expect(children).toEqual([]);
  expect(userData.warnings[0]).toMatchObject({ code: "unreadable-object", message: expect.stringContaining(reason) });
});

it("can pause inside one mesh, one brep and one block", () => {
  const pausesIn = (model) => [...building(reread(model), {}, false)].length;
  const holder = new ONX_Model();
  const members = Array.from({ length: 300 }, (_, i) => [new ON_Point({ location: [i, 0, 0] })]);
  holder.objects.add(instanceOf(addBlock(holder, "Dots", members)));
  expect(pausesIn(modelOf(terrain(400))) - pausesIn(modelOf(terrain(2)))).toBeGreaterThan(25);
  expect(pausesIn(modelOf(brepFromMesh(terrain(11))))).toBeGreaterThan(200);
  expect(pausesIn(holder)).toBeGreaterThan(900);
});

it("lets timers run, counts the objects, and ends its progress when the group is whole", async () => {
  slowClock();
  const seen = [];
  let ticks = 0;
  const timer = setInterval(() => ticks++);
  onTestFinished(() => clearInterval(timer));
  const model = modelOf(boxBrep(), boxBrep(), boxBrep());
  await modelToThreeAsync(model, { onProgress: ({ done, total }) => seen.push(`${done}/${total}`) });
  expect(seen).toEqual(["0/3", "1/3", "2/3", "3/3"]);
  expect(ticks).toBeGreaterThan(0);
});

it("stops inside an object, by a signal or by the loader's abort", async () => {
  slowClock();
  const bytes = write3dm(modelOf(boxBrep()));
  const [loader, controller, onProgress] = [new OpenNurbsLoader(), new AbortController(), vi.fn()];
  const bySignal = loader.parseAsync(bytes, { signal: controller.signal, onProgress });
  controller.abort("enough");
  await expect(bySignal).rejects.toMatchObject({ code: "aborted", cause: "enough" });
  const byAbort = loader.parseAsync(bytes, { onProgress });
  loader.abort();
  await expect(byAbort).rejects.toMatchObject({ code: "aborted" });
  expect(onProgress).not.toHaveBeenCalledWith({ done: 1, total: 1 });
  expect((await loader.parseAsync(bytes)).children).toHaveLength(1);
});

it("stops a download, and tells its manager that it is over", async () => {
  let download;
  vi.stubGlobal("fetch", ({ signal }) => {
    download = signal;
    return new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  });
  onTestFinished(() => vi.unstubAllGlobals());
  const onLoad = vi.fn();
  const loader = new OpenNurbsLoader(new LoadingManager(onLoad));
  const loading = loader.loadAsync("http://127.0.0.1/slow.3dm");
  loader.abort();
  await expect(loading).rejects.toMatchObject({ code: "aborted" });
  expect(download.aborted).toBe(true);
  await vi.waitFor(() => expect(onLoad).toHaveBeenCalledOnce());
});

it("leaves the bytes to the caller at once, and still passes through a subclass's parse", async () => {
  slowClock();
  const bytes = write3dm(modelOf(boxBrep()));
  class Naming extends OpenNurbsLoader {
    parse(data, options) {
      return Object.assign(super.parse(data, options), { name: "mine" });
    }
  }
  expect((await new Naming().parseAsync(bytes)).name).toBe("mine");
  const parsing = new OpenNurbsLoader().parseAsync(bytes);
  bytes.fill(0);
  expect((await parsing).children).toHaveLength(1);
});

it("lets a program reuse or transfer big bytes as soon as parseAsync returns", { tags: "slow" }, async () => {
  slowClock();
  const bytes = write3dm(modelOf(new ON_PointCloud({ points: new Float64Array(1_200_000).fill(2) })));
  const parsing = new OpenNurbsLoader().parseAsync(bytes);
  structuredClone(bytes.fill(0).buffer, { transfer: [bytes.buffer] });
  expect((await parsing).children[0].position.toArray()).toEqual([2, 2, 2]);
});
