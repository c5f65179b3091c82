const HEADER = ["Work", "First run, ms", "Times as fast", "Warm, ms", "Times as fast", "Floor, ms", "Peak MB"];

const milliseconds = (ms) => ms.toLocaleString("en", { maximumFractionDigits: ms < 100 ? 1 : 0 });
/** Undefined if a row has no peer, or no such run. */
const ratioOf = ({ ours, peer }, run) => peer?.[run] && peer[run] / ours[run];

function cellsOf(result) {
  const { row, ours, peer, floor } = result;
  const pair = (key, format) => [ours, peer].flatMap((side) => (side?.[key] ? format(side[key]) : [])).join(" / ");
  return [
    row.title,
    ...["first", "repeated"].flatMap((run) => [pair(run, milliseconds), ratioOf(result, run)?.toFixed(1)]),
    floor && milliseconds(floor.repeated),
    pair("peakBytes", (bytes) => Math.round(bytes / 1e6)),
  ];
}

/** The results as a Markdown table, with their remarks below it. */
export function markdownOf(results) {
  const lines = [HEADER, HEADER.map((_, i) => (i === 0 ? "---" : "---:")), ...results.map(cellsOf)];
  const remarks = results.filter(({ remark }) => remark).map(({ row, remark }) => `- ${row.title}. ${remark.text}`);
  return [...lines.map((cells) => `| ${cells.map((cell) => cell ?? "").join(" | ")} |`), "", ...remarks].join("\n");
}

/** A line for each target that was missed. These are for contributors, and stay out of the manual. */
export function missesOf(results) {
  return results.flatMap((result) => {
    const { name, target, firstTarget = target } = result.row;
    const aims = {
      [`${firstTarget} times on the first run`]: !(ratioOf(result, "first") < firstTarget),
      [`${target} times when warm`]: !(ratioOf(result, "repeated") < target),
      ...result.remark?.aims,
    };
    return Object.keys(aims).flatMap((aim) => (aims[aim] ? [] : `${name} misses its target: ${aim}.`));
  });
}
