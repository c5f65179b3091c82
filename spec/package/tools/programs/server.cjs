const { run } = require("./required.cjs");

run({ node: require("opennurbs-ts/node") }).then((outcome) => console.log(JSON.stringify(outcome)));
