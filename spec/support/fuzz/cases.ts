import { readPly, readPointText } from "../../../src/index";
import { exerciseModel, exercisePoints, exerciseRichText } from "./exercise";
import { exerciseJobs } from "./jobs";
import { chooser, mutateRaw, mutateRepaired, mutateText } from "./mutate";
import { fixturesIn, modelSeeds, POINT_WORDS, RICH_TEXT_WORDS, RICH_TEXTS } from "./seeds";

const models = modelSeeds();
const POINTS = {
  PLY: { read: readPly, seeds: fixturesIn("points/", /\.ply$/) },
  CSV: { read: readPointText, seeds: fixturesIn("points/", /\.(csv|txt)$/) },
};
const TARGETS = [...Array(5).fill("3dm, repaired"), "3dm, raw", "3dm, raw", "rich text", "PLY", "CSV"];

/** Makes one case, of reading or else of `jobs`. `run` returns its outcome, and throws on a fault. */
export function makeCase(seed, number, jobs) {
  const choose = chooser(seed, number);
  if (jobs) {
    const model = choose.pick(choose.below(40) === 0 ? models.medium : models.small);
    const bytes = mutateRepaired(model, choose, models.small);
    return { target: "jobs", name: model.name, bytes, run: () => exerciseJobs(bytes, choose) };
  }
  const target = TARGETS[number % TARGETS.length];
  if (target === "rich text") {
    const bytes = mutateText(choose.pick(RICH_TEXTS), RICH_TEXT_WORDS, choose);
    return { target, name: target, bytes, run: () => exerciseRichText(bytes) };
  }
  if (target in POINTS) {
    const { name, bytes: original } = choose.pick(POINTS[target].seeds);
    const bytes = mutateText(original, POINT_WORDS, choose);
    return { target, name, bytes, run: () => exercisePoints(POINTS[target].read, bytes, choose) };
  }
  const size = choose.below(200);
  const model = choose.pick(size === 0 ? models.large : size < 30 ? models.medium : models.small);
  const bytes = target === "3dm, raw" ? mutateRaw(model, choose) : mutateRepaired(model, choose, models.small);
  return { target, name: model.name, bytes, run: () => exerciseModel(bytes, choose) };
}
