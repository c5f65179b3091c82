// npm run fuzz -- [--jobs] [--cases N] [--seed N] [--from N] [--save FILE]
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz";

const { values } = parseArgs({
  options: {
    ...Object.fromEntries(["cases", "seed", "from", "save"].map((name) => [name, { type: "string" }])),
    jobs: { type: "boolean" },
  },
});
const [cases, seed, from] = [values.cases ?? 10_000, values.seed ?? 1, values.from ?? 0].map(Number);

if (values.save) writeFileSync(values.save, (await import("./cases")).makeCase(seed, from, values.jobs).bytes);
else {
  const onFault = ({ number, name, fault }) => console.log(`Case ${number} (${name}): ${fault}\n`);
  const { faults, ...summary } = await fuzz({ seed, from, cases, jobs: values.jobs, onFault });
  console.log(summary, `\n${cases} cases of seed ${seed}, ${faults.length} faults`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
