// A row has two sides. Of a side, `load` and `summarize` are not timed, and `run(library, files)` is.
import { browserRows } from "./browser.js";
import { convertRow } from "./convert.js";
import { decodeRows } from "./decode.js";
import { drawingRow } from "./drawing.js";
import { dropInRow } from "./drop-in.js";
import { listRows } from "./list.js";
import { measuringRow } from "./measuring.js";
import { meshRows } from "./mesh.js";
import { meshFileRows } from "./mesh-files.js";
import { meshingRow } from "./meshing.js";
import { pointRows } from "./points.js";
import { renameRow } from "./rename.js";
import { snapRow } from "./snaps.js";
import { weldRow } from "./weld.js";

const [readMesh, writeMesh] = meshRows;
const startUp = { name: "start-up", title: "Import, then open a small file, in a new process", target: 5 };

export const rows = [
  startUp,
  ...listRows,
  ...decodeRows,
  dropInRow,
  readMesh,
  renameRow,
  convertRow,
  writeMesh,
  ...pointRows,
  ...meshFileRows,
  weldRow,
  meshingRow,
  measuringRow,
  snapRow,
  drawingRow,
  ...browserRows,
];
