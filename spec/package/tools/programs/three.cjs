// A project without three.js gets an empty file in the place of this one.
exports.three = require("opennurbs-ts/three");
