import { type ClassSet, orOpaque } from "../archive/class-record";
import type { ON_ModelComponent } from "../archive/model-component";
import type { Fields } from "../archive/object";
import { DEFAULT_LIMITS, type Limits, openNurbsVersionFor } from "../archive/setup";
import { Typecode } from "../archive/typecodes";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { refuse } from "../checks/values";
import { OpenNurbsError, type Warning } from "../errors";
import { ON_DimStyle } from "../geometry/annotations/dim-style";
import { ON_TextStyle } from "../geometry/annotations/text-style";
import { ON_HatchPattern } from "../geometry/hatch/hatch-pattern";
import type { ON_Light } from "../geometry/light/light";
import { printAs } from "../print-as";
import type { ProgressOptions } from "../progress";
import {
  dimStyleRecordCodec,
  hatchPatternRecordCodec,
  impliedDimStyles,
  provideDraftingContext,
  textStyleRecordCodec,
} from "./drafting/drafting-tables";
import { type FileIndex, SourceTable, sourceTableOf } from "./file/file-index";
import { loadEverything, requireObjects } from "./file/load";
import type { SourceRecord } from "./file/records";
import { runStepsAsync } from "./file/steps";
import { type ComponentTableName, TABLE_KINDS } from "./file/table-kinds";
import { LIGHT_FRAMING, OBJECT_FRAMING, type RecordFraming } from "./objects/object-record";
import { ObjectTable, type ObjectTableSetup } from "./objects/object-table";
import { UserTables } from "./plug-in-data/user-tables";
import { ON_3dmProperties } from "./properties/properties";
import type { Damage } from "./recovery/damage";
import { planComponentId, planObjectId, planRemoval } from "./references/follow";
import { admitObject, checkComponentForWriting, checkObjectForWriting } from "./references/integrity";
import { dropMembers } from "./references/members";
import { otherHolderOf } from "./rules/ids";
import { ON_3dmSettings } from "./settings/settings";
import { bitmapClasses, type ON_Bitmap } from "./tables/bitmap";
import type { ComponentCodec } from "./tables/component-records";
import { ComponentTable, type TableSetup } from "./tables/component-table";
import { DimStyleTable } from "./tables/dim-style-table";
import { groupClasses, ON_Group } from "./tables/group";
import { ON_InstanceDefinition } from "./tables/instance-definition";
import { instanceDefinitionClasses } from "./tables/instance-definition-layout";
import { layerClasses, ON_Layer } from "./tables/layer";
import { LayerTable } from "./tables/layer-table";
import { linetypeClasses, ON_Linetype } from "./tables/linetype";
import { materialClasses, ON_Material } from "./tables/material";
import { ON_TextureMapping, textureMappingClasses } from "./tables/texture-mapping";

const NEW_ARCHIVE_VERSION = 80;

/** A Rhino model. `read3dm` makes one from a file, and `new ONX_Model()` an empty one. */
export class ONX_Model {
  /** The version of the file that it was read from: 2 to 5, or 50 to 90. A new model has 80. */
  readonly archiveVersion: number;
  /** The openNURBS version stamped in that file, or 0 if it has none. */
  readonly openNurbsVersion: number;
  /** How many bytes the model took in its input, from where reading began to its end mark. 0 for a new model. */
  readonly sourceLength: number;
  /** What was unusual about the file's structure. */
  readonly warnings: readonly Warning[];
  /** What reading with `recover` lost, replaced or repaired, in file order. Empty for an undamaged file. */
  readonly damage: readonly Damage[];
  /** The caps that it was read with. Those on blocks can be changed at any time. */
  readonly limits: Limits;
  /** The free text at the start of the file. */
  comment: string;

  /** Notes, revision history, application and preview image. */
  readonly properties: ON_3dmProperties;
  /** Units, tolerances, views and the like. */
  readonly settings: ON_3dmSettings;
  /** The layers. */
  readonly layers: LayerTable;
  /** The linetypes. */
  readonly linetypes: ComponentTable<ON_Linetype>;
  /** The render materials. */
  readonly materials: ComponentTable<ON_Material>;
  /** The texture mappings. */
  readonly textureMappings: ComponentTable<ON_TextureMapping>;
  /** The groups. */
  readonly groups: ComponentTable<ON_Group>;
  /** The hatch patterns. */
  readonly hatchPatterns: ComponentTable<ON_HatchPattern>;
  /**
   * The dimension styles. Texts in files for Rhino 5 and earlier have only a font, so a font that no style of such a
   * file has gets a style here, as it does in Rhino.
   */
  readonly dimStyles: ComponentTable<ON_DimStyle>;
  /** The font table of files for Rhino 5 and earlier. */
  readonly textStyles: ComponentTable<ON_TextStyle>;
  /** The block definitions. */
  readonly instanceDefinitions: ComponentTable<ON_InstanceDefinition>;
  /** The images in the bitmap table. */
  readonly bitmaps: ComponentTable<ON_Bitmap>;
  /** The objects, including the members of blocks. */
  readonly objects: ObjectTable;
  /** The lights. */
  readonly lights: ObjectTable<ON_Light>;
  /** Plug-ins' document-level data. */
  readonly userTables: UserTables;
  /** @internal */
  declare readonly file: FileIndex | undefined;

  /** Makes an empty model for Rhino 8, in millimetres. */
  constructor();
  /** @internal */
  constructor(file: FileIndex);
  constructor(file?: FileIndex) {
    if (file !== undefined && !file?.setup) refuse(file, "The argument of ONX_Model", "left out: read3dm opens a file");
    // Not enumerable, so that printing a model does not print the file.
    Object.defineProperty(this, "file", { value: file });
    this.archiveVersion = file?.setup.archiveVersion ?? NEW_ARCHIVE_VERSION;
    this.openNurbsVersion = file?.setup.openNurbsVersion ?? openNurbsVersionFor(NEW_ARCHIVE_VERSION);
    this.sourceLength = file ? file.endMark[1] - file.prefix[0] : 0;
    this.warnings = file?.warnings ?? [];
    this.damage = file?.damage ?? [];
    this.limits = file?.setup.limits ?? { ...DEFAULT_LIMITS };
    this.comment = file?.comment ?? "Written by opennurbs-ts";

    const recordsOf = (name: "properties" | "settings"): SourceRecord[] => sourceTableOf(file, name)?.records() ?? [];
    this.properties = file ? ON_3dmProperties.fromSource(recordsOf("properties"), file.setup) : new ON_3dmProperties();
    this.settings = file ? ON_3dmSettings.fromSource(recordsOf("settings"), file.setup) : new ON_3dmSettings();
    this.settings.useTables((table) => this[table]);
    const userTables = file?.sections.filter(
      (section): section is SourceRecord =>
        !(section instanceof SourceTable) && section.typecode === Typecode.userTable,
    );
    this.userTables = userTables ? UserTables.fromSource(userTables) : new UserTables();

    this.layers = new LayerTable(tableSetup(this, "layers", orOpaque(layerClasses), ON_Layer));
    this.linetypes = classTable(this, "linetypes", linetypeClasses, ON_Linetype);
    this.materials = classTable(this, "materials", materialClasses, ON_Material);
    this.textureMappings = classTable(this, "textureMappings", textureMappingClasses, ON_TextureMapping);
    this.groups = classTable(this, "groups", groupClasses, ON_Group);
    this.instanceDefinitions = classTable(
      this,
      "instanceDefinitions",
      instanceDefinitionClasses,
      ON_InstanceDefinition,
    );
    this.bitmaps = classTable(this, "bitmaps", bitmapClasses, undefined);
    this.hatchPatterns = new ComponentTable(
      tableSetup(this, "hatchPatterns", hatchPatternRecordCodec, ON_HatchPattern),
    );
    this.dimStyles = new DimStyleTable({
      ...tableSetup(this, "dimStyles", dimStyleRecordCodec, ON_DimStyle),
      implied: () => impliedDimStyles(this),
    });
    this.textStyles = new ComponentTable(tableSetup(this, "textStyles", textStyleRecordCodec, ON_TextStyle));
    this.objects = new ObjectTable(objectSetup(this, "objects", OBJECT_FRAMING));
    this.lights = new ObjectTable(objectSetup(this, "lights", LIGHT_FRAMING));
    if (file) provideDraftingContext(this, file.setup.context);
    printAs<ONX_Model>(ONX_Model, (model) => ({ ...model, userStrings: model.userTables.peekUserStrings() }));
  }

  /** @internal */
  toJSON(): object {
    return { ...this, userStrings: Object.fromEntries(this.userTables.peekUserStrings()) };
  }

  /** The document's text by key, which Rhino calls document user text. */
  get userStrings(): Map<string, string> {
    return this.userTables.userStrings;
  }

  /** Fetches all that `open3dm` left in its source, so that everything works as it does after `read3dm`. */
  async load(options: ProgressOptions = {}): Promise<this> {
    checkOptions(options, PROGRESS_RULES);
    if (this.file) await runStepsAsync(loadEverything(this.file, options));
    return this;
  }
}

type ComponentClass<T> = (new (fields: Fields<T>) => T) | undefined;

function tableSetup<T extends ON_ModelComponent>(
  model: ONX_Model,
  name: ComponentTableName,
  codec: ComponentCodec<T>,
  Class: ComponentClass<T>,
): TableSetup<T> {
  const kind = TABLE_KINDS[name];
  return {
    kind,
    codec,
    source: sourceTableOf(model.file, name),
    create(fields) {
      if (!Class)
        throw new OpenNurbsError("invalid-argument", `A ${kind.noun} has several classes: add an instance of one.`);
      return new Class(fields);
    },
    checkForWriting: (stored, writer) => checkComponentForWriting(model, stored, writer),
    otherHolderOf: (id) => otherHolderOf(model, id, name),
    requireObjects: () => requireObjects(model.file),
    planRemoval: (removal) => planRemoval(model, name, removal),
    planId: (from, to) => planComponentId(model, name, from, to),
  };
}

function classTable<T extends ON_ModelComponent>(
  model: ONX_Model,
  name: ComponentTableName,
  classes: ClassSet<T>,
  Class: ComponentClass<T>,
): ComponentTable<T> {
  return new ComponentTable(tableSetup(model, name, orOpaque(classes), Class));
}

function objectSetup(model: ONX_Model, name: "objects" | "lights", framing: RecordFraming): ObjectTableSetup {
  return {
    framing,
    source: sourceTableOf(model.file, name),
    otherHolderOf: (id) => otherHolderOf(model, id, name),
    admit: (attributes, namesLayer) => admitObject(model, attributes, namesLayer),
    planId: (object, id) => planObjectId(model, object, id),
    dropMembers: (objects) => dropMembers(model, objects),
    checkForWriting: (object, writer) => checkObjectForWriting(model, object, writer),
  };
}
