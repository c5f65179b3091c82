// glTF-Transform imports node:fs and node:path for its NodeIO, which nothing on a page can use, and webpack fails on
// both. This loader changes no code: it has webpack pass over those two imports, unless the program's own settings have
// dealt with them. A copy of the library without them would not share its classes with the program's.
module.exports = function passOverNodeIO(source) {
  // Each build needs the hook anew.
  this.cacheable(false);
  this._compilation?.params?.normalModuleFactory?.hooks.resolve?.tap("opennurbs-ts", ({ request, context }) =>
    /^node:(fs|path)$/.test(request) && /@gltf-transform[\\/]core[\\/]/.test(context) ? false : undefined,
  );
  return source;
};
