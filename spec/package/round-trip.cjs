// Prints what becomes of each named file, through `import` or `require` as the first argument says.
const { readFileSync } = require("node:fs");

const [how, ...paths] = process.argv.slice(2);

async function main() {
  const { ON_SHA1_Hash, read3dm, write3dm } = how === "import" ? await import("opennurbs-ts") : require("opennurbs-ts");
  for (const path of paths) {
    const bytes = readFileSync(path);
    const model = read3dm(bytes);
    const types = [...model.objects].map(({ geometry }) => geometry.type);
    const recovered = read3dm(bytes.subarray(0, Math.floor(bytes.length * 0.9)), { recover: true });
    const result = {
      path,
      types: [...new Set(types)],
      unchanged: bytes.equals(write3dm(model)),
      reencoded: `${ON_SHA1_Hash.bufferContentHash(write3dm(model, { reencode: true, allowLoss: true, compressionLevel: 1 }))}`,
      recovered: [[...recovered.objects].length, recovered.damage.length],
    };
    console.log(JSON.stringify(result));
  }
}

main();
