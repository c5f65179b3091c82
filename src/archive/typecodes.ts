import { checkNumber } from "../checks/values";

/** The chunk typecodes of the 3dm format, which openNURBS calls `TCODE_…`. */
export const Typecode = {
  commentBlock: 0x00000001,
  endOfFile: 0x00007fff,
  endOfTable: 0xffffffff,

  materialTable: 0x10000010,
  layerTable: 0x10000011,
  lightTable: 0x10000012,
  objectTable: 0x10000013,
  propertiesTable: 0x10000014,
  settingsTable: 0x10000015,
  bitmapTable: 0x10000016,
  userTable: 0x10000017,
  groupTable: 0x10000018,
  fontTable: 0x10000019,
  dimStyleTable: 0x10000020,
  instanceDefinitionTable: 0x10000021,
  hatchPatternTable: 0x10000022,
  linetypeTable: 0x10000023,
  layerSetTable: 0x10000024,
  textureMappingTable: 0x10000025,
  historyTable: 0x10000026,

  materialRecord: 0x20008040,
  layerRecord: 0x20008050,
  lightRecord: 0x20008060,
  objectRecord: 0x20008070,
  groupRecord: 0x20008073,
  fontRecord: 0x20008074,
  dimStyleRecord: 0x20008075,
  instanceDefinitionRecord: 0x20008076,
  hatchPatternRecord: 0x20008077,
  linetypeRecord: 0x20008078,
  layerSetRecord: 0x20008079,
  textureMappingRecord: 0x2000807a,
  historyRecord: 0x2000807b,
  bitmapRecord: 0x20008090,
  userTableId: 0x20008080,
  userRecord: 0x20000081,
  userTableHeader: 0x20008082,

  lightAttributes: 0x02008061,
  lightAttributesUserData: 0x02000062,
  lightEnd: 0x8200006f,
  objectType: 0x82000071,
  objectAttributes: 0x02008072,
  objectAttributesUserData: 0x02000073,
  objectHistory: 0x02008074,
  objectHistoryHeader: 0x02008075,
  objectHistoryData: 0x02008076,
  objectEnd: 0x8200007f,

  revisionHistory: 0x20008021,
  notes: 0x20008022,
  previewImage: 0x20008023,
  application: 0x20008024,
  compressedPreviewImage: 0x20008025,
  openNurbsVersion: 0xa0000026,
  savedAsPath: 0x20008027,

  unitsAndTolerances: 0x20008031,
  renderMeshSettings: 0x20008032,
  analysisMeshSettings: 0x20008033,
  annotationSettings: 0x20008034,
  namedConstructionPlanes: 0x20008035,
  namedViews: 0x20008036,
  views: 0x20008037,
  currentLayer: 0xa0000038,
  currentMaterial: 0x20008039,
  currentColor: 0x2000803a,
  currentWireDensity: 0xa000003c,
  renderSettings: 0x2000803d,
  obsoleteSettings: 0x2000803e,
  gridDefaults: 0x2000803f,
  modelUrl: 0x20008131,
  currentFont: 0xa0000132,
  currentDimStyle: 0xa0000133,
  settingsAttributes: 0x20008134,
  pluginList: 0x20008135,
  renderUserData: 0x20008136,

  viewRecord: 0x2000803b,
  viewConstructionPlane: 0x2000813b,
  viewViewport: 0x2000823b,
  viewShowGrid: 0xa000033b,
  viewShowGridAxes: 0xa000043b,
  viewShowWorldAxes: 0xa000053b,
  viewTraceImage: 0x2000863b,
  viewWallpaper: 0x2000873b,
  viewWallpaperV3: 0x2000874b,
  viewTarget: 0x2000883b,
  viewDisplayModeV3: 0xa000093b,
  viewName: 0x20008a3b,
  viewPosition: 0x20008b3b,
  viewAttributes: 0x20008c3b,
  viewViewportUserData: 0x20008d3b,

  class: 0x00027ffa,
  classId: 0x0002fffb,
  classData: 0x0002fffc,
  classUserData: 0x00027ffd,
  classUserDataHeader: 0x0002fff9,
  classEnd: 0x80027fff,
  buffer: 0x00028100,

  anonymous: 0x40008000,
  utf8String: 0x40008001,
  modelAttributes: 0x40008002,
  dictionary: 0x40008010,
  dictionaryId: 0x40008011,
  dictionaryEntry: 0x40008012,
  dictionaryEnd: 0xc0000013,
} as const;

/** The length of a class id chunk after its header: the id and a CRC. */
export const CLASS_ID_BODY = 20;

/** The bit of a typecode that says that a long chunk ends in a CRC32. */
export const CRC_FLAG = 0x8000;

/** True if chunks of this type hold one number and no body. */
export function isShortTypecode(typecode: number): boolean {
  return typecode >= 0x80000000;
}

/** True if chunks of this type end in a CRC32. */
export function typecodeHasCrc(typecode: number): boolean {
  return typecode < 0x80000000 && (typecode & CRC_FLAG) !== 0;
}

let names: Map<number, string> | undefined;

/** The name of a typecode in {@link Typecode}, if it has one. */
export function knownTypecodeName(typecode: number): string | undefined {
  names ??= new Map(Object.entries(Typecode).map(([name, code]) => [code, name]));
  return names.get(typecode);
}

/** The name of a typecode in {@link Typecode}, or else its number in hexadecimal. */
export function typecodeName(typecode: number): string {
  checkNumber(typecode, "typecode");
  return knownTypecodeName(typecode) ?? `0x${typecode.toString(16).padStart(8, "0")}`;
}
