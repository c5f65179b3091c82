import { type DisplayWarning, type ONX_Model, read3dm, ScaleBox, type ScaleBoxPreview, write3dm } from "opennurbs-ts";
import { modelToThree } from "opennurbs-ts/three";
import { Group, type Object3D } from "three";
import { isShown, layerItems } from "./layer-tree";
import { sampleFile } from "./sample";
import { matrixOf, ScaleBoxView } from "./scale-box-view";
import { discard, Stage } from "./stage";

const find = <T extends HTMLElement>(selector: string): T => document.querySelector(selector) as T;
const stage = new Stage(find("canvas"));
// The selection has a group of its own, whose matrix previews a drag.
const [resting, selected] = [new Group(), new Group()];
selected.matrixAutoUpdate = false;
stage.scene.add(resting, selected);
const topLevel = (): Object3D[] => [...resting.children, ...selected.children];
const remesh = new URLSearchParams(location.search).has("remesh");
const drawing = { includeHidden: true, remesh, onTexturesReady: () => stage.redraw() };

let model: ONX_Model;
let boxView: ScaleBoxView | undefined;

function say(text: string): void {
  find("#status").textContent = text;
}

/** Runs what the user asked for, and says why if it fails. */
async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    say(error instanceof Error ? error.message : String(error));
  }
}

function listWarnings(warnings: readonly DisplayWarning[]): void {
  const items = warnings
    .slice(0, 200)
    .map(({ message }) => Object.assign(document.createElement("li"), { textContent: message }));
  find("#warnings").hidden = warnings.length === 0;
  find("#warnings summary").textContent = `Not shown: ${warnings.length}`;
  find("#warnings ul").replaceChildren(...items);
}

function open(name: string, bytes: Uint8Array | ArrayBuffer): void {
  // Nothing is replaced until the new file has been read.
  const next = read3dm(bytes);
  const group = modelToThree(next, drawing);
  for (const node of topLevel()) discard(node);
  model = next;
  for (const node of [...group.children]) resting.add(node);
  select([]);
  find("#file-name").textContent = name;
  find("#layers").replaceChildren(...layerItems(model, showLayers));
  listWarnings(group.userData.warnings);
  stage.frame(resting.children.filter(({ visible }) => visible));
}

function showLayers(): void {
  stage.scene.traverse((node) => {
    if (node.userData.id) node.visible = isShown(model, node.userData.id);
  });
  select(selected.children.filter(({ visible }) => visible));
}

function describeSelection({ bounds: { min, max } }: Pick<ScaleBoxPreview, "bounds">): void {
  const nodes = selected.children;
  const size = max.map((high, axis) => Number((high - min[axis]).toPrecision(4))).join(" × ");
  say(
    `${nodes.length === 1 ? nodes[0].name || "1 object" : `${nodes.length} objects`}\n${size} ${model.settings.modelUnits.unit}`,
  );
}

function select(nodes: readonly Object3D[]): void {
  for (const node of [...selected.children]) resting.add(node);
  for (const node of nodes) selected.add(node);
  selected.matrix.identity();
  selected.updateMatrixWorld(true);
  boxView?.remove();
  stage.redraw();
  say("Nothing is selected.");
  if (nodes.length === 0) return;
  const box = new ScaleBox(
    model,
    nodes.flatMap((node) => model.objects.byId(node.userData.id) ?? []),
  );
  describeSelection(box);
  boxView = new ScaleBoxView(box, stage, find("#handles"), {
    preview(change) {
      selected.matrix = matrixOf(change.xform);
      selected.updateMatrixWorld(true);
      describeSelection(change);
    },
    finish: (change) => attempt(() => finishDrag(box, change)),
  });
}

function finishDrag(box: ScaleBox, change: ScaleBoxPreview | undefined): void {
  select([...selected.children]);
  if (!change) return;
  box.apply(change);
  const redrawn = [...modelToThree(model, { ...drawing, objects: box.objects }).children];
  for (const node of [...selected.children]) discard(node);
  select(redrawn);
}

/** The top-level object under the pointer. */
function pick(event: PointerEvent): Object3D | undefined {
  const owners = new Map<Object3D, Object3D>();
  for (const node of topLevel()) node.traverseVisible((part) => owners.set(part, node));
  const [hit] = stage.raycaster(event).intersectObjects([...owners.keys()], false);
  return hit && owners.get(hit.object);
}

stage.canvas.addEventListener("pointerdown", (down) => {
  stage.canvas.onpointerup = (up) => {
    const isClick = up.button === 0 && Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) < 4;
    if (!isClick) return;
    const node = pick(up);
    const nodes = new Set(up.shiftKey ? selected.children : []);
    if (node && !nodes.delete(node)) nodes.add(node);
    void attempt(() => select([...nodes]));
  };
});

function openFile(file: File | undefined): void {
  if (!file) return;
  say(`Opening ${file.name}…`);
  void attempt(async () => open(file.name, await file.arrayBuffer()));
}

const selectAll = (): void => select(topLevel().filter(({ visible }) => visible));
find("#select-all").addEventListener("click", () => attempt(selectAll));

const chooser = find<HTMLInputElement>("#file");
find("#open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  openFile(chooser.files?.[0]);
  chooser.value = "";
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  openFile(event.dataTransfer?.files[0]);
});

find("#download").addEventListener("click", () =>
  attempt(() => {
    const href = URL.createObjectURL(new Blob([write3dm(model)], { type: "model/vnd.3dm" }));
    Object.assign(document.createElement("a"), { href, download: find("#file-name").textContent }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }),
);

void attempt(() => {
  open("bench.3dm", sampleFile());
  selectAll();
});
