// Runs in the page. three.js and the file's bytes are there before the clock starts, and the loader is not.
// Only the side "download" fetches the file itself.
import "three";

const HEARTBEAT_MS = 4;

const SIDES = {
  async ours(bytes) {
    const { OpenNurbsLoader } = await import("/ours.js");
    return new OpenNurbsLoader().parseAsync(bytes);
  },
  async download() {
    const { OpenNurbsLoader } = await import("/ours.js");
    return new OpenNurbsLoader().loadAsync(url);
  },
  async peer(bytes) {
    const { Rhino3dmLoader } = await import("/peer.js");
    return new Rhino3dmLoader().setLibraryPath("/").parseAsync(bytes);
  },
};

function trianglesIn(group) {
  let triangles = 0;
  group.traverse(({ isMesh, geometry }) => {
    if (isMesh) triangles += (geometry.index ?? geometry.attributes.position).count / 3;
  });
  return triangles;
}

const query = new URLSearchParams(location.search);
const url = `/${query.get("file")}`;
const bytes = query.get("side") === "download" ? undefined : await (await fetch(url)).arrayBuffer();

globalThis.run = async () => {
  const start = performance.now();
  let [lastBeat, blocked] = [start, 0];
  const beat = () => {
    blocked = Math.max(blocked, performance.now() - lastBeat);
    lastBeat = performance.now();
  };
  const timer = setInterval(beat, HEARTBEAT_MS);
  // The peer rejects with a plain message from its worker.
  const { group, error } = await SIDES[query.get("side")](bytes).then(
    (group) => ({ group }),
    (reason) => ({ error: String((reason.error ?? reason).message) }),
  );
  beat();
  clearInterval(timer);
  return { wall: lastBeat - start, blocked, error, triangles: group && trianglesIn(group) };
};
