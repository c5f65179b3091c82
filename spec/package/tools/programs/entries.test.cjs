const { writeFileSync } = require("node:fs");

test("every entry", async () => {
  const outcome = await require("./required.cjs").run({ node: require("opennurbs-ts/node") });
  writeFileSync("outcome.json", JSON.stringify(outcome));
}, 600_000);
