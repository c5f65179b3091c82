/** Where a client gets other values from us than from rhino3dm, on purpose: the client, the files, and the difference. */
const KEPT = [
  // Old files lack some ids. rhino3dm draws random ones, and ours follow from the place in the file.
  [/three/, /./, /\.(id|guid): [\da-f]{8}-8[\da-f]{3}-8000-8000-[\da-f]{12} in place of/],
  // Where a file has no such setting, rhino3dm reads one switch as both off and on, and an empty list as one nil id.
  [/three/, /./, /\.preProcessGammaOn: false in place of true$/],
  [/three/, /./, /\.customIds\.\*: undefined in place of [0-]+$/],
  // We say in our own words why geometry is invalid.
  [/three/, /./, /\.isValidWithLog\.\*: Its /],
  // rhino3dm makes up a name for a light.
  [/three/, /v2_MatchSrf/, /^Light\.userData\.attributes\.name: {2}in place of Unnamed/],
  // The file holds stale points of the next level, which rhino3dm uses. Its Rhino 7 twin agrees with us.
  [/three/, /v6_rhino_subd_logo/, /^SubD\.geometry\.attributes\.(position|normal)\.array/],
  [/viewer/, /v6_rhino_subd_logo/, /^\.model\.meshes\.\*\.(vertices|normals)\.\*\.[xyz]:/],
  // Where a SubD's faces are not packed into a texture, rhino3dm's coordinates are NaN.
  [/viewer/, /v[67]_rhino_(subd_logo|logo_subd)|seeded/, /\.uvs: 0 items|\.u[012]: null|\.uvs\.\*\.[xy]: .* NaN$/],
  // A face that is no quad lies otherwise within its rectangle of the texture.
  [/viewer/, /rhino-developer-samples\/input/, /\.uvs\.\*\.[xy]:/],
];

/** The differences that no row explains. */
export function unexplained(client, name, differences) {
  const rows = KEPT.filter(([clients, files]) => clients.test(client) && files.test(name));
  const isKept = ([path, values]) => rows.some(([, , pattern]) => pattern.test(`${path}: ${values}`));
  return Object.fromEntries(Object.entries(differences).filter((entry) => !isKept(entry)));
}
