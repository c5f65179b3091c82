import { checkOptions } from "../../checks/options";
import { checkBoolean, checkString } from "../../checks/values";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { ON_FileReference } from "../../files/file-reference";
import { baseFolderOf, fileNameOf } from "../../files/paths";
import { type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { ON_Xform } from "../../math/xform";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { tightBoundingBox } from "../../scene/tight-box";
import { cleanPath, splitPath } from "../../text/clean-path";
import { repairName } from "../../text/names";
import { spaceOf } from "../../transforms/object-space";
import { checkFreeName } from "../arguments";
import { placedBox } from "../boxes";
import { unitsOf } from "../define";
import { sceneObjects } from "../import/import";
import { baseShiftOf } from "./linked-file";
import { isFollowed, type LinkOptions, LinkResolver, linkRules } from "./resolve";

/** Options of {@link linkBlock}. */
export interface LinkBlockOptions extends Partial<LinkOptions> {
  /** The block's name, which must be free. Default: the file's name without its extension, repaired if Rhino would discard it. */
  name?: string;
  /** Leave out the blocks that the linked file itself links to. */
  skipNestedLinks?: boolean;
}

function sceneBox(model: ONX_Model): ON_BoundingBox {
  try {
    const objects = sceneObjects(model).filter((object) => spaceOf(object) === "model");
    return tightBoundingBox(objects, { model }) ?? UNSET_BOX;
  } catch (error) {
    if (isOpenNurbsError(error, "opaque-geometry", "limit-exceeded", "invalid-data")) return UNSET_BOX;
    throw error;
  }
}

/**
 * Adds a block whose objects are those of another 3dm file, and returns it. With a `fileSystem`, the file must be
 * found and must not lead back to itself or to `basePath`; its hash, units and box are then recorded.
 */
export function linkBlock(model: ONX_Model, path: string, options: LinkBlockOptions = {}): ON_InstanceDefinition {
  checkModel(model);
  checkOptions(options, { name: checkString, skipNestedLinks: checkBoolean, ...linkRules() });
  if (typeof path !== "string" || fileNameOf(path).trim() === "") {
    throw new OpenNurbsError("invalid-argument", `A link needs a path with a file name, not "${path}".`);
  }
  const {
    name = repairName(fileNameOf(path).replace(/(?<=.)\.[^.]*$/, "")) || "Block",
    fileSystem,
    basePath,
    skipNestedLinks = false,
  } = options;
  checkFreeName(model, name);
  const linkedFile = ON_FileReference.fromFullPath(path);
  const folder = baseFolderOf(basePath, fileSystem);
  // openNURBS takes a link without a full path for no link.
  if (!linkedFile.isSet) linkedFile.fullPath = cleanPath((folder ?? "") + linkedFile.relativePath);
  else if (folder && splitPath(path).rooted) linkedFile.setRelativePathFromBasePath({ folder });
  const definition = new ON_InstanceDefinition({
    name,
    updateType: "linked",
    linkedAppearance: "active",
    linkedFile,
    skipNestedLinks,
  });
  if (fileSystem) {
    // The file that was named comes before one of the same name beside the model.
    const resolver = new LinkResolver(model, { ...options, fileSystem, preferences: ["full-path"] });
    const links = resolver.resolve([definition]);
    const link = links[links.length - 1];
    const cycle = links.find(({ status }) => status === "cycle");
    if (cycle || !isFollowed(link)) throw (cycle ?? link).error;
    const linked = link.model;
    Object.assign(linkedFile, { fullPath: link.path, fullPathStatus: "full-path-valid" });
    if (folder) linkedFile.setRelativePathFromBasePath({ folder });
    // Files for Rhino 5 have no place for a hash.
    if (model.archiveVersion >= 60) linkedFile.contentHash = resolver.hashOf(link);
    definition.units = unitsOf(linked);
    definition.boundingBox = placedBox(
      sceneBox(linked),
      baseShiftOf(linked, model).multiply(ON_Xform.unitConversion(definition.units, model.settings.modelUnits)),
    );
  }
  return model.instanceDefinitions.add(definition);
}
