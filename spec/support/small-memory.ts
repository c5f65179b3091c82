// Runs jobs on small files that expand a long way, and prints how each ended. Its parent gives it little memory.
import { writeGlb } from "../../src/display/gltf/index";
import { modelToThree } from "../../src/display/three/index";
import * as on from "../../src/index";
import { ObjectSnaps } from "../../src/transforms/scale-box/snapping/object-snaps";

const shifted = (i) => on.ON_Xform.translation([i, 0, 0]);
const stretched = (i, level) => on.ON_Xform.fromAxes([1 + i / (level + 7), 0, 0], [0, 1, 0], [0, 0, 1]);
const turned = (i, level) => on.ON_Xform.rotation(i / (level + 2), [i, 1, level]);

/** A model whose blocks expand into `fan ** depth` copies of the geometry. */
function nested(geometry, depth, fan = 10, place = shifted) {
  const model = new on.ONX_Model();
  let shapes = [geometry];
  for (let level = 0; level < depth; level++) {
    const memberIds = shapes.map((shape) => model.objects.add(shape, { mode: "definition-member" }).id);
    const { id: definitionId } = model.instanceDefinitions.add({ name: `B${level}`, memberIds });
    shapes = Array.from({ length: fan }, (_, i) => new on.ON_InstanceRef({ definitionId, xform: place(i, level) }));
  }
  for (const shape of shapes) model.objects.add(shape);
  return on.read3dm(on.write3dm(model));
}

const point = () => new on.ON_Point({ location: [1, 2, 3] });
const cloud = (count) => new on.ON_PointCloud({ points: new Float64Array(3 * count).fill(1) });
const polyline = () => on.ON_PolylineCurve.fromPoints(Array.from({ length: 5000 }, (_, i) => [i, i % 2, 0]));
const box = () => on.brepFromBox({ min: [0, 0, 0], max: [1, 2, 3] });
const explode = (model) => on.explodeInstances(model, on.modelSpaceObjects(model), { recursive: true });
const snaps = (model) => new ObjectSnaps(model, on.modelSpaceObjects(model)).nearest([0, 0, 0], {});
const boxOf = (model) => on.tightBoundingBox(model.objects, { model });

/** Embeds many links to one file of 1,000 points. */
function embed(count) {
  const [file, model] = [new on.ONX_Model(), new on.ONX_Model()];
  for (let i = 0; i < 1000; i++) file.objects.add(point());
  for (let i = 0; i < count; i++) on.linkBlock(model, "/part.3dm", { name: `Part ${i}` });
  on.embedLinkedBlocks(model, { fileSystem: on.memoryFileSystem([{ path: "/part.3dm", bytes: on.write3dm(file) }]) });
}

const JOBS = {
  "exploding 3 million points": () => explode(nested(point(), 6, 12)),
  "exploding 10,000 breps": () => explode(nested(box(), 4)),
  "exploding 10,000 large clouds": () => explode(nested(cloud(20_000), 4)),
  "gathering 200 million points": () => on.gatherPoints(nested(cloud(2000), 5)),
  "gathering 3 million clouds": () => on.gatherPoints(nested(cloud(1), 6, 12)),
  "gathering 3 million point objects": () => on.gatherPoints(nested(point(), 6, 12)),
  "embedding 200,000 linked objects": () => embed(200),
  "merging 200 million points": () => on.mergePointClouds(Array(2000).fill(cloud(100_000))),
  "snapping to 3 million objects": () => snaps(nested(point(), 6, 12)),
  "snapping to 10 billion points": () => snaps(nested(cloud(100_000), 5)),
  "a box around a million turned breps": () => boxOf(nested(box(), 7, 8, turned)),
  "a take-off of 100,000 stretched polylines": () => on.quantityTakeOff(nested(polyline(), 5, 10, stretched)),
  "a GLB of 100,000 nodes": () => writeGlb(nested(point(), 5)),
  "a three.js scene of 100,000 nodes": () => modelToThree(nested(point(), 5)),
  "an SVG of a million points": () => on.writeSvg(nested(point(), 6)),
  "a PNG of a million points": () => on.writePng(nested(point(), 6)),
  "fits: exploding 1,000 points": () => explode(nested(point(), 3)),
  "fits: gathering 2 million points": () => on.gatherPoints(nested(cloud(2000), 3)),
  "fits: a box around a million shifted breps": () => boxOf(nested(box(), 6)),
};

const outcomes = {};
for (const [name, job] of Object.entries(JOBS)) {
  try {
    await job();
    outcomes[name] = "done";
  } catch (error) {
    outcomes[name] = error.code ?? String(error);
  }
}
console.log(JSON.stringify(outcomes));
