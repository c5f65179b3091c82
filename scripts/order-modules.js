// node scripts/order-modules.js [STEPS [TRIALS]], after a build: searches for an order of the modules of reading and writing
// that gzips well, and writes it for scripts/build/order.js. It starts from the order of that build.
import { writeFileSync } from "node:fs";
import { deflateRawSync, gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ORDER_FILE } from "./build/order.js";

const STEPS = Number(process.argv[2] ?? 200_000);
const TRIALS = Number(process.argv[3] ?? 25_000);
/** A move is worth a trial if the estimate says that it costs fewer bytes than this. */
const MAX_ESTIMATED_LOSS = 25;
/** gzip's window, in the steps of 256 bytes by which distances are told apart. */
const WINDOW = 128;
/** A word in more modules than this is near in any order. */
const MAX_SPREAD = 50;

const { outputFiles, metafile } = await build({
  stdin: { contents: 'export { read3dm, write3dm } from "./dist/index.js";', resolveDir: "." },
  tsconfigRaw: {},
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  write: false,
});

let offset = 0;
const modules = Object.entries(Object.values(metafile.outputs)[0].inputs)
  .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
  .map(([file, { bytesInOutput }]) => {
    offset += bytesInOutput;
    return { file, text: outputFiles[0].text.slice(offset - bytesInOutput, offset) };
  });
const byFile = new Map(modules.map((module) => [module.file, module]));
const importsOf = (file) => metafile.inputs[file].imports.flatMap(({ path }) => byFile.get(path) ?? importsOf(path));

const spread = new Map();
for (const module of modules) {
  const patterns = [/[\w$]{2,}\(?/g, /[A-Z]?[a-z]{4,}/g, /[a-z]+ [a-z]+/g];
  module.imports = importsOf(module.file);
  module.words = [...new Set(patterns.flatMap((pattern) => module.text.match(pattern) ?? []))];
  for (const word of module.words) spread.set(word, (spread.get(word) ?? 0) + 1);
}
const shared = [...spread.keys()].filter((word) => spread.get(word) > 1 && spread.get(word) < MAX_SPREAD);
const numbers = new Map(shared.map((word, i) => [word, i]));
for (const module of modules) module.words = Int32Array.from(module.words.flatMap((word) => numbers.get(word) ?? []));

const wordBits = Float32Array.from(shared, (word) => 3 * Math.min(word.length, 12) + 6);
const distanceBits = Float32Array.from({ length: WINDOW }, (_, i) => 6 - 1.5 * Math.log2(WINDOW / (i + 2)));
const chanceInWindow = Float32Array.from({ length: WINDOW }, (_, i) => Math.min(1, (WINDOW - i) / 28));
const lastSeen = new Int32Array(shared.length);

/** Estimates the bytes saved by words that an earlier module has too. gzip itself is a hundred times too slow. */
function saving(order) {
  lastSeen.fill(-1e6);
  let at = 0;
  let bits = 0;
  for (const { words, text } of order) {
    const middle = at + (text.length >> 1);
    for (let i = 0; i < words.length; i++) {
      const distance = (middle - lastSeen[words[i]]) >> 8;
      if (distance < WINDOW) bits += wordBits[words[i]] * chanceInWindow[distance] - distanceBits[distance];
      lastSeen[words[i]] = middle;
    }
    at += text.length;
  }
  return bits / 8;
}

/** What a bundler makes of a list: each module comes after those that it imports. */
function asBundled(list) {
  const order = new Set();
  function add(module) {
    if (order.has(module)) return;
    module.imports.forEach(add);
    order.add(module);
  }
  list.forEach(add);
  return [...order];
}

let seed = 1;
function random(below) {
  seed = (seed * 48271) % 2147483647;
  return (below * seed) / 2147483647;
}

/** Moves a few modules or many, near or far. */
function moved(order) {
  const list = order.slice();
  const count = 1 + Math.floor(random(random(2) < 1 ? 2 : 30));
  const from = Math.floor(random(list.length - count + 1));
  const run = list.splice(from, count);
  list.splice(random(2) < 1 ? random(list.length + 1) : Math.max(0, from - 20 + random(40)), 0, ...run);
  return asBundled(list);
}

// Simulated annealing: a worse order is taken too, less and less often.
let [order, saved] = [modules, saving(modules)];
for (let step = 0; step < STEPS; step++) {
  const next = moved(order);
  const nextSaved = saving(next);
  if (nextSaved > saved + 12 * Math.log(random(1)) * (1 - step / STEPS)) [order, saved] = [next, nextSaved];
}

const textOf = (list) => list.map(({ text }) => text).join("");
const gzipped = (list) => gzipSync(textOf(list), { level: 9 }).length;

/** The bytes that `next` takes more than `order`, by compressing only where they differ and the window after that. */
function growth(order, next) {
  const differs = (module, i) => module !== next[i];
  const [from, to] = [order.findIndex(differs), order.findLastIndex(differs) + 1];
  const dictionary = Buffer.from(textOf(order.slice(0, from)).slice(-256 * WINDOW));
  const tail = textOf(order.slice(to)).slice(0, 256 * WINDOW);
  const lengthOf = (list) =>
    deflateRawSync(textOf(list.slice(from, to)) + tail, { level: 9, memLevel: 9, dictionary }).length;
  return lengthOf(next) - lengthOf(order);
}

// The estimate sees only words, so compression itself judges the moves that it cannot tell apart, also by annealing.
if (gzipped(order) > gzipped(modules)) [order, saved] = [modules, saving(modules)];
for (let trial = 0; trial < TRIALS; ) {
  const next = moved(order);
  if (next.every((module, i) => module === order[i])) continue;
  const nextSaved = saving(next);
  if (nextSaved < saved - MAX_ESTIMATED_LOSS) continue;
  trial++;
  if (growth(order, next) < -3 * Math.log(random(1)) * (1 - trial / TRIALS) ** 2) [order, saved] = [next, nextSaved];
}

const [before, after] = [modules, order].map(gzipped);
console.log(`From ${before} bytes to about ${after}.`);
const nameOf = ({ file }) =>
  file.replace("dist/modules/", "").replace(/^bytes\/(inflate|portable-.*)\.js$/, "#primitives");
if (after < before) writeFileSync(ORDER_FILE, `${[...new Set(order.map(nameOf))].join("\n")}\n`);
