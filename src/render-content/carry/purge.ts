import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import type { ON_FileReference } from "../../files/file-reference";
import { fileNameOf } from "../../files/paths";
import { dependenciesFirst } from "../../math/graph-order";
import type { ONX_Model } from "../../model/model";
import { type EmbeddedFile, findEmbeddedFile, listEmbeddedFiles } from "../../model/plug-in-data/embedded-files";
import { editedRendererTable, rendererFiles } from "../../model/plug-in-data/renderer-table";
import { MultiMap } from "../../model/tables/multi-map";
import { contentsById } from "../content/content-index";
import { topLevelContents, topOf } from "../content/elements";
import type { HeldDocument } from "../held-document";
import { type RenderContent, viewOf } from "../render-content";
import { contentUses } from "../uses";
import type { XmlElement } from "../xml/element";
import { mayBePath } from "./same-content";

/** Options of {@link RenderDocument.purge}. */
export interface PurgeRenderContentOptions {
  /** False keeps all render content. Default true. */
  content?: boolean;
  /** False keeps all embedded files. Default true. */
  embeddedFiles?: boolean;
}

/** What {@link RenderDocument.purge} removed. */
export interface PurgedRenderContent {
  /** The render materials, environments and textures. */
  content: RenderContent[];
  /** The files. */
  embeddedFiles: EmbeddedFile[];
}

function unusedContent(held: HeldDocument): XmlElement[] {
  const byId = contentsById(held.root);
  const uses = new MultiMap<XmlElement, XmlElement>();
  for (const { id, content } of contentUses(held)) {
    const used = id === NIL_UUID ? undefined : byId.get(id);
    if (used) uses.add(content ?? held.root, topOf(used));
  }
  const used = new Set(dependenciesFirst([held.root], (user) => uses.all(user)));
  return topLevelContents(held.root).filter((content) => !used.has(content));
}

function* fileReferences({ materials, settings, objects }: ONX_Model): Generator<string | ON_FileReference> {
  for (const { textures } of materials) for (const { imageFile } of textures) yield imageFile;
  const details = [...objects]
    .filter(({ storedType }) => storedType === "ON_DetailView")
    .map((object) => object.peekGeometry());
  const views = details.flatMap((detail) => (detail.type === "ON_DetailView" ? detail.view : []));
  for (const { traceImage, wallpaper } of [...settings.views, ...settings.namedViews, ...views]) {
    yield* [traceImage.file, wallpaper.file];
  }
  yield settings.render.backgroundImagePath;
}

/** Plug-ins name files inside texts of their own, so a file whose name stands in one is kept. */
function unusedFiles({ model, root }: HeldDocument, leaving: readonly XmlElement[]): EmbeddedFile[] {
  const files = listEmbeddedFiles(model);
  if (files.length === 0) return [];
  const gone = new Set(leaving.flatMap((content) => [...content.walk()]));
  const texts = [...new Set([...root.walk()].flatMap((element) => (gone.has(element) ? [] : element.text)))];
  const references = [...fileReferences(model), ...texts.filter(mayBePath)];
  // The other store's copy of a file has the same path.
  const used = new Set(references.map((reference) => findEmbeddedFile(model, reference)?.path));
  const ids = new Set<ON_UUID>(references.map((one) => (typeof one === "string" ? NIL_UUID : one.embeddedFileId)));
  ids.delete(NIL_UUID);
  const prose = texts
    .filter((text) => !mayBePath(text) || text.includes(";"))
    .join("\n")
    .toLowerCase();
  return files.filter(
    ({ path, id }) => !used.has(path) && !ids.has(id) && !(path && prose.includes(fileNameOf(path).toLowerCase())),
  );
}

export function purge(held: HeldDocument, options: PurgeRenderContentOptions): PurgedRenderContent {
  const { model } = held;
  checkOptions(options, { content: checkBoolean, embeddedFiles: checkBoolean });
  held.catchUp();
  const content = options.content === false ? [] : unusedContent(held);
  const embeddedFiles = options.embeddedFiles === false ? [] : unusedFiles(held, content);
  const bitmaps = embeddedFiles.flatMap(({ id }) => model.bitmaps.byId(id) ?? []);
  const paths = new Set(embeddedFiles.filter(({ store }) => store === "renderer").map(({ path }) => path));
  const drop = rendererFiles(model.userTables).filter(({ path }) => paths.has(path));
  const table = drop.length > 0 && editedRendererTable(model.userTables, { drop });
  if (bitmaps.length > 0) model.bitmaps.remove(bitmaps);
  if (table) model.userTables.put(table);
  for (const element of content) element.remove();
  return { content: content.map(viewOf), embeddedFiles };
}
