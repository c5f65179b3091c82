globalThis.outcome = require("./required.cjs").run();
