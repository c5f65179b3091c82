import { Loader, LoadingManager } from "three";
import { expect, it, onTestFinished, vi } from "vitest";
import { modelToThree, OpenNurbsLoader } from "../../src/display/three/index";
import { ON_LineCurve, ON_Xform, ONX_Model, read3dm } from "../../src/index";
import { fixture } from "../support/corpus";
import { addBlock, instanceOf, measure, square } from "./support";

it("names objects, describes them, and shares what instances have in common", () => {
  const model = new ONX_Model();
  const layer = Object.assign(model.layers.ensurePath("Floor::Tiles"), { color: { r: 200, g: 100, b: 50 } });
  const block = addBlock(model, "Tile", [[square(), { layerIndex: layer.index }]]);
  const first = model.objects.add(instanceOf(block), { layerIndex: layer.index });
  model.objects.add(instanceOf(block, ON_Xform.translation([2, 0, 0])), { name: "second" });
  model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0]), { name: "joint" });
  const group = modelToThree(model);
  const [one, two, joint] = group.children;
  expect(group.children.map(({ name }) => name)).toEqual(["Tile", "second", "joint"]);
  expect(one.userData).toEqual({ id: first.id, layer: "Floor::Tiles", color: "#c86432", block: "Tile" });
  expect(one.children[0].material.color.getHexString()).toBe("c86432");
  expect(two.children[0].geometry).toBe(one.children[0].geometry);
  expect(two.children[0].material).toBe(one.children[0].material);
  expect([two.position.x, two.matrixAutoUpdate, joint.isLineSegments]).toEqual([2, true, true]);
  expect(group.userData).toEqual({ warnings: [], userStrings: {}, metersPerUnit: 0.001 });
});

it("makes hidden objects on request, switched off", () => {
  const model = new ONX_Model();
  model.objects.add(instanceOf(addBlock(model, "Tile", [[square()]])), { visible: false });
  const [instance] = modelToThree(model, { includeHidden: true }).children;
  expect([instance.visible, instance.children[0].visible]).toEqual([false, true]);
});

it("the loader fetches, parses, and tells its manager", async () => {
  const bytes = fixture("blocks-library-v8.3dm");
  vi.stubGlobal("ProgressEvent", Event);
  vi.stubGlobal("fetch", async ({ url }) => new Response(url.endsWith("models/library.3dm") ? bytes : "not a model"));
  onTestFinished(() => vi.unstubAllGlobals());
  const [onLoad, onError] = [vi.fn(), vi.fn()];
  const loader = new OpenNurbsLoader(new LoadingManager(onLoad, undefined, onError)).setPath(
    "http://127.0.0.1/models/",
  );
  const expected = measure(modelToThree(read3dm(bytes)));
  expect(loader).toBeInstanceOf(Loader);
  expect(measure(loader.parse(bytes.buffer))).toEqual(expected);
  expect(measure(await loader.loadAsync("library.3dm"))).toEqual(expected);
  await vi.waitFor(() => expect(onLoad).toHaveBeenCalledOnce());
  await expect(loader.loadAsync("other.txt")).rejects.toMatchObject({ code: "not-3dm" });
  expect(onError).toHaveBeenCalledOnce();
});
