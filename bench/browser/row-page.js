// Runs one side of one of Node's rows in the page, once. The files' bytes are there before the clock starts.
import { decodeRows } from "../rows/decode.js";
import { dropInRow } from "../rows/drop-in.js";
import { listRows } from "../rows/list.js";
import { renameRow } from "../rows/rename.js";

const query = new URLSearchParams(location.search);
const isStartUp = query.get("row") === "start-up";
const name = isStartUp ? "list" : query.get("row");
const side = [...listRows, ...decodeRows, dropInRow, renameRow].find((row) => row.name === name)[query.get("side")];
const files = [];
for (let i = 0; i < Number(query.get("files")); i++)
  files.push(new Uint8Array(await (await fetch(`/${i}`)).arrayBuffer()));
let library = isStartUp ? undefined : await side.load();
let result;

globalThis.run = async () => {
  const start = performance.now();
  library ??= await side.load();
  result = side.run(library, files);
  return { wall: performance.now() - start };
};

globalThis.summarize = async () => (await side.summarize?.(result, library, files)) ?? result;
