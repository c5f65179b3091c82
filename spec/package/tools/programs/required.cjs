exports.run = (more) =>
  require("./uses.cjs").useAll({
    index: require("opennurbs-ts"),
    fonts: require("opennurbs-ts/fonts"),
    gltf: require("opennurbs-ts/gltf"),
    rhino3dm: require("opennurbs-ts/rhino3dm"),
    three: require("./three.cjs").three,
    sample: require("./sample.cjs"),
    ...more,
  });
