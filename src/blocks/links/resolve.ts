import { checkOptions, PROGRESS_RULES, type Rules } from "../../checks/options";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import type { ON_ContentHash } from "../../files/content-hash";
import type { ON_FileSystem } from "../../files/file-system";
import { checkFileSystem } from "../../files/file-system";
import type { FindFileOptions } from "../../files/find-file";
import { findFileRules } from "../../files/find-file";
import type { BasePath } from "../../files/paths";
import { dependenciesFirst } from "../../math/graph-order";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isLinked } from "../../model/tables/instance-definition-layout";
import { type ProgressOptions, reportProgress } from "../../progress";
import { cleanPath } from "../../text/clean-path";
import { type LinkedFile, openLinkedFile } from "./linked-file";

/** Where linked files are looked for. `basePath` is the model's own file, or its folder. */
export interface LinkOptions extends FindFileOptions, ProgressOptions {
  /** The files, such as `nodeFileSystem`. */
  fileSystem: ON_FileSystem;
}

/** What following a link found. `"unchecked"` is a file that the link has no hash to compare with. */
export type LinkStatus = "current" | "changed" | "unchecked" | "missing" | "unreadable" | "cycle";

/** One linked block, and the file behind it. */
export interface ResolvedLink {
  /** The linked block. */
  definition: ON_InstanceDefinition;
  /** The model that has the block: the one that was asked about, or the `model` of another link. */
  owner: ONX_Model;
  /** What was found. */
  status: LinkStatus;
  /** The file that was found. */
  path?: string;
  /** What it holds, unless there is an `error`. Links to one file share a model. */
  model?: ONX_Model;
  /** Why a link that is missing, unreadable or part of a cycle cannot be followed. */
  error?: OpenNurbsError;
}

/** A link that can be followed. */
export interface FollowedLink extends ResolvedLink {
  path: string;
  model: ONX_Model;
}

export function isFollowed(link: ResolvedLink): link is FollowedLink {
  return link.model !== undefined;
}

export function linkedBlocksOf(model: ONX_Model): ON_InstanceDefinition[] {
  return [...model.instanceDefinitions].filter(isLinked);
}

/** Follows links from file to file, opening each once. */
export class LinkResolver {
  readonly #root: ONX_Model;
  readonly #options: LinkOptions;
  readonly #files = new Map<string, LinkedFile>();
  /** The files whose links are being followed. */
  readonly #open = new Set<string>();

  constructor(root: ONX_Model, options: LinkOptions) {
    if (!options?.fileSystem) throw new OpenNurbsError("invalid-argument", "Following links needs a fileSystem.");
    this.#root = root;
    this.#options = options;
    const { basePath } = options;
    const own = typeof basePath === "object" ? "file" in basePath && basePath.file : basePath;
    if (own) this.#open.add(cleanPath(own));
  }

  /** The links of these blocks of the root and of the files behind them, each after the links inside its file. */
  resolve(definitions: readonly ON_InstanceDefinition[]): ResolvedLink[] {
    const expanded = new Set<ONX_Model>();
    const linksInside = (link: ResolvedLink): Iterable<ResolvedLink> => {
      if (!isFollowed(link) || link.definition.skipNestedLinks || expanded.has(link.model)) return [];
      expanded.add(link.model);
      return this.#linksInFile(link);
    };
    const links = dependenciesFirst(this.#links(this.#root, definitions, this.#options.basePath), linksInside);
    reportProgress(this.#options, this.#files.size, this.#files.size);
    return links;
  }

  hashOf({ path, definition }: FollowedLink): ON_ContentHash {
    return this.#file(path, definition).hash;
  }

  *#linksInFile({ model, path }: FollowedLink): Iterable<ResolvedLink> {
    const { maxBlockDepth } = this.#root.limits;
    if (this.#open.add(cleanPath(path)).size > maxBlockDepth) {
      throw new OpenNurbsError("limit-exceeded", `Links nest deeper than the limit maxBlockDepth, ${maxBlockDepth}.`);
    }
    yield* this.#links(model, linkedBlocksOf(model), { file: path });
    this.#open.delete(cleanPath(path));
  }

  *#links(
    owner: ONX_Model,
    definitions: readonly ON_InstanceDefinition[],
    basePath?: BasePath,
  ): Iterable<ResolvedLink> {
    for (const definition of definitions) {
      reportProgress(this.#options, this.#files.size, this.#files.size + 1);
      yield { definition, owner, ...this.#follow(definition, basePath) };
    }
  }

  #follow(definition: ON_InstanceDefinition, basePath?: BasePath): Omit<ResolvedLink, "definition" | "owner"> {
    const { fileSystem, preferences } = this.#options;
    const { name, linkedFile } = definition;
    const path = linkedFile?.findFile(fileSystem, { basePath, preferences })?.path;
    const subject = `The block "${name}" links to ${path ?? (linkedFile?.fullPath || linkedFile?.relativePath)}`;
    if (!linkedFile || path === undefined) {
      return { status: "missing", error: new OpenNurbsError("not-found", `${subject}, which was not found.`) };
    }
    if (this.#open.has(cleanPath(path))) {
      return { status: "cycle", path, error: new OpenNurbsError("cycle", `${subject}, which contains that block.`) };
    }
    try {
      const { model, hash } = this.#file(path, definition);
      const { contentHash } = linkedFile;
      return {
        status: !contentHash.isSet ? "unchecked" : contentHash.equalContent(hash) ? "current" : "changed",
        path,
        model,
      };
    } catch (cause) {
      if (!isOpenNurbsError(cause)) throw cause;
      const error = new OpenNurbsError(cause.code, `${subject}, which cannot be read. ${cause.message}`, { cause });
      return { status: "unreadable", path, error };
    }
  }

  /** A file is opened again for links that skip its own, since embedding makes something else of it. */
  #file(path: string, { skipNestedLinks }: ON_InstanceDefinition): LinkedFile {
    const key = `${skipNestedLinks} ${cleanPath(path)}`;
    const file = this.#files.get(key) ?? openLinkedFile(this.#root, path, this.#options.fileSystem);
    this.#files.set(key, file);
    // Damage among the blocks belongs to this link's status.
    linkedBlocksOf(file.model);
    return file;
  }
}

/**
 * Finds and opens the file of each linked block, and of the linked blocks in those, and says how each stands. A link
 * comes after those inside its file. The model does not change.
 */
export function resolveLinkedBlocks(model: ONX_Model, options: LinkOptions): ResolvedLink[] {
  checkModel(model);
  checkOptions(options, linkRules(), ["fileSystem"]);
  return new LinkResolver(model, options).resolve(linkedBlocksOf(model));
}

export function linkRules(): Rules<LinkOptions> {
  return { fileSystem: checkFileSystem, ...findFileRules(), ...PROGRESS_RULES };
}
