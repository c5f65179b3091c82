const HEADER = [
  "Work",
  "Ours, ms",
  "Peer, ms",
  "Floor, ms",
  "Times as fast",
  "On the first run",
  "Target",
  "Peak MB, ours / peer",
];

const milliseconds = (ms) => ms?.toLocaleString("en", { maximumFractionDigits: ms < 100 ? 1 : 0 });
const usual = (side) => side?.repeated ?? side?.first;

function cellsOf({ row, ours, peer, floor }) {
  const ratios = peer ? [usual(peer) / usual(ours), peer.first / ours.first] : [undefined, undefined];
  const { target, firstTarget = target } = row;
  const verdict = ratios[0] < target ? "missed" : ratios[1] < firstTarget ? "missed on the first run" : "met";
  const peaks = [ours, peer].filter((side) => side?.peakBytes).map(({ peakBytes }) => Math.round(peakBytes / 1e6));
  return [
    row.title,
    ...[ours, peer, floor].map((side) => milliseconds(usual(side))),
    ...ratios.map((ratio) => ratio?.toFixed(1)),
    peer && `${target}${firstTarget === target ? "" : `, first ${firstTarget}`}: ${verdict}`,
    peaks.join(" / "),
  ];
}

/** The results as a Markdown table, with their remarks below it. */
export function markdownOf(results) {
  const lines = [HEADER, HEADER.map((_, i) => (i === 0 ? "---" : "---:")), ...results.map(cellsOf)];
  const remarks = results
    .filter(({ remark }) => remark)
    .map(({ row, remark }) => `- ${row.title}. ${remark.text}${remark.met ? "" : " That is missed."}`);
  return [...lines.map((cells) => `| ${cells.map((cell) => cell ?? "").join(" | ")} |`), "", ...remarks].join("\n");
}
