// Runs in the browser: loads one file with three.js's loader on two libraries, and lists where the scenes differ.
import { DefaultLoadingManager } from "three";
import { Rhino3dmLoader } from "three/addons/loaders/3DMLoader.js";
import { differencesOf } from "./differences.js";

// Decoding an image for every material would be most of the work. Their bytes are compared as they leave the worker.
DefaultLoadingManager.setURLModifier((url) => (url.startsWith("data:") ? "data:," : url));

const loaders = new Map();

async function load(folder, bytes) {
  if (!loaders.has(folder)) loaders.set(folder, new Rhino3dmLoader().setLibraryPath(folder).setWorkerLimit(1));
  const loader = Object.assign(loaders.get(folder), { materials: [], warnings: [] });
  let sent;
  loader._createGeometry = (data) => {
    sent = data;
    return Rhino3dmLoader.prototype._createGeometry.call(loader, data);
  };
  try {
    const scene = await loader.parseAsync(bytes.slice(0));
    return { scene, materials: sent.materials, environment: sent.renderEnvironment };
  } catch (error) {
    return { failure: error.error?.stack ?? error.stack ?? String(error) };
  }
}

function countOf({ scene }) {
  const counts = { objects: 0, meshes: 0, triangles: 0 };
  scene?.traverse(({ isMesh, geometry }) => {
    counts.objects++;
    if (isMesh) counts.meshes++;
    if (isMesh) counts.triangles += (geometry.index?.count ?? 0) / 3;
  });
  return counts;
}

const fetched = async (url) => (await fetch(url)).arrayBuffer();

globalThis.compareLoaders = async (url) => {
  const bytes = await fetched(url);
  const [ours, theirs] = await Promise.all([load("/ours/", bytes), load("/theirs/", bytes)]);
  if (ours.failure || theirs.failure)
    return { differences: {}, failures: { ours: ours.failure, theirs: theirs.failure } };
  return { differences: differencesOf(ours, theirs), ...countOf(ours) };
};

globalThis.countWith = async (folder, url) => countOf(await load(folder, await fetched(url)));
