import { loadOurs } from "../libraries.js";

const ALLOWED_MS = 2000;

function drawFiles({ read3dm, writePng }, files) {
  const times = files.map((bytes) => {
    const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
    writePng(read3dm(bytes), { width: 1600, height: 1200 });
    const { user, system } = process.cpuUsage(cpuBefore);
    return { wall: performance.now() - start, cpu: (user + system) / 1000 };
  });
  const medianOf = (clock) => times.map((time) => time[clock]).sort((a, b) => a - b)[times.length >> 1];
  return { wall: medianOf("wall"), cpu: medianOf("cpu") };
}

/** rhino3dm draws nothing, so this row has no peer. */
export const drawingRow = {
  name: "drawing",
  title: "Draw a PNG of 1600 by 1200, without fonts: the corpus",
  input: "corpus",
  ours: { load: loadOurs, run: drawFiles },
  remark(result, _, { clock }) {
    return {
      text: `The median file takes ${Math.round(result[clock])} ms.`,
      aims: { [`a median under ${ALLOWED_MS} ms`]: result[clock] < ALLOWED_MS },
    };
  },
};
