// Runs cases FROM to TO of a SEED, and tells its parent of each as it ends.
import { makeCase } from "./cases";

const [seed, from, to, jobs] = process.argv.slice(2).map(Number);
for (let number = from; number < to; number++) {
  const { target, name, run } = makeCase(seed, number, jobs);
  const before = process.cpuUsage();
  const result = { number, target, name };
  try {
    result.outcome = run();
  } catch (error) {
    result.fault = String(error.stack ?? error);
  }
  const { user, system } = process.cpuUsage(before);
  const usage = { seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1000 };
  await new Promise((resolve) => process.send({ ...result, ...usage }, resolve));
}
