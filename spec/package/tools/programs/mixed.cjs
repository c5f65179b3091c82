// Prints the exports that `import` and `require` do not agree on.
async function main() {
  const different = [];
  for (const entry of ["opennurbs-ts", "opennurbs-ts/node", "opennurbs-ts/fonts"]) {
    const [required, imported] = [require(entry), await import(entry)];
    different.push(...Object.keys(required).filter((name) => required[name] !== imported[name]));
  }
  if (require("opennurbs-ts/rhino3dm") !== (await import("opennurbs-ts/rhino3dm")).default) different.push("rhino3dm");
  console.log(JSON.stringify(different));
}

main();
