import { chromiumPath } from "./browser";
import { chosenFolder, HOW_TO_GET_FILES, hasShared, isWanted } from "./real-files/folder.js";
import { survey } from "./real-files/survey.js";
import { canLink, isWindows, NO_LINKS } from "./system";

function announce({ vite }) {
  const isQuick = vite.config.mode === "quick";
  if (isWindows)
    console.warn("Tests of signals, pipes and limits are skipped on Windows. --reporter=verbose says why.");
  if (!canLink) console.warn(`${NO_LINKS}: tests of links are skipped.`);
  if (isQuick) console.warn('Tests that are tagged "slow" are skipped: "npm run test:slow" runs them too.');
  else if (!chromiumPath)
    console.warn("Chromium is neither on the PATH nor named by CHROMIUM: browser specs are skipped.");
  if (hasShared && !isQuick) return;
  const folder = chosenFolder();
  if (folder) {
    // Here the reports are made once, before the workers ask for them.
    const kinds = survey(folder, isWanted).map(({ kind }) => (kind === "refused" ? "refused by rhino3dm" : kind));
    const counts = [...new Set(kinds)].map((kind) => `${kinds.filter((other) => other === kind).length} ${kind}`);
    console.warn(`Files in ${folder}: ${counts.join(", ") || "none that match CORPUS"}.`);
  } else console.warn(`Specs on real files run on test-data/ alone. ${HOW_TO_GET_FILES}`);
  console.warn("Specs that need one particular real file are skipped.");
}

export default function announceSkips(project) {
  try {
    announce(project);
  } catch (error) {
    // Vitest would bury this under "No test files found".
    console.error(error.message);
    process.exit(2);
  }
}
