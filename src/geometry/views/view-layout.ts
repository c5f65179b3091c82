import type { Archive } from "../../archive/archive";
import { hasAttachments } from "../../archive/attachments";
import { deferAttachments, writeAttachmentsOf } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { ATTACHMENTS } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { excerptBytes } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { unknownFieldsFit } from "../../archive/unknown-fields";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID } from "../../bytes/uuid";
import { constructionPlaneLayout } from "./construction-plane";
import type { ON_3dmView } from "./view";
import {
  holdsViewAttributes,
  loseViewAttributes,
  NUMBERED_DISPLAY_MODES,
  viewAttributesLayout,
} from "./view-attributes";
import { imagePathLayout, traceImageLayout, wallpaperLayout } from "./view-images";
import { viewPositionLayout } from "./view-parts";
import { optionalPointLayout, viewportLayout } from "./viewport";

/** One of the chunks that a view is made of. */
interface ViewPart {
  readonly typecode: number;
  layout(archive: Archive, view: ON_3dmView): unknown;
  isWritten?(view: ON_3dmView, writer: ON_BinaryArchiveWriter): boolean;
}

function part(
  typecode: number,
  body: (archive: Archive, view: ON_3dmView) => void,
  isWritten?: ViewPart["isWritten"],
): ViewPart {
  const slot = String(typecode);
  return {
    typecode,
    isWritten,
    layout: (archive, owner) => archive.chunk(typecode, () => body(archive, owner), { owner, slot }),
  };
}

function flag(typecode: number, key: "showGrid" | "showGridAxes" | "showWorldAxes"): ViewPart {
  const layout = (archive: Archive, view: ON_3dmView): void => {
    view[key] = archive.shortChunk(typecode, view[key] ? 1 : 0) !== 0;
  };
  return { typecode, layout };
}

function userDataLayout(archive: Archive, { viewport }: ON_3dmView): void {
  if (archive.reading) deferAttachments(archive, viewport);
  else writeAttachmentsOf(archive, viewport);
}

function hasUserData({ viewport }: ON_3dmView): boolean {
  const attachments = viewport[ATTACHMENTS]?.peek();
  return attachments !== undefined && hasAttachments(attachments);
}

/** Older files keep the target here, and newer ones in the viewport too. */
function targetLayout(archive: Archive, { viewport }: ON_3dmView): void {
  const target = optionalPointLayout(archive, viewport.target);
  viewport.target ??= target;
}

function displayModeLayout(archive: Archive, view: ON_3dmView): void {
  const known = NUMBERED_DISPLAY_MODES.indexOf(view.displayModeId);
  const number = archive.shortChunk(Typecode.viewDisplayModeV3, known < 0 ? 2 : known);
  if (view.displayModeId === NIL_UUID) view.displayModeId = NUMBERED_DISPLAY_MODES[number] ?? NIL_UUID;
}

function nameLayout(archive: Archive, view: ON_3dmView): void {
  fieldRun(archive, view, "string", "name");
}

function listParts(): ViewPart[] {
  return [
    part(Typecode.viewViewport, (archive, view) => viewportLayout(archive, view.viewport)),
    part(Typecode.viewViewportUserData, userDataLayout, hasUserData),
    {
      typecode: Typecode.viewConstructionPlane,
      layout: (archive, view) => constructionPlaneLayout(archive, view.constructionPlane),
    },
    part(Typecode.viewTarget, targetLayout, (view) => view.viewport.target !== undefined),
    { typecode: Typecode.viewDisplayModeV3, layout: displayModeLayout },
    part(Typecode.viewPosition, (archive, view) => viewPositionLayout(archive, view.position)),
    flag(Typecode.viewShowGrid, "showGrid"),
    flag(Typecode.viewShowGridAxes, "showGridAxes"),
    flag(Typecode.viewShowWorldAxes, "showWorldAxes"),
    part(Typecode.viewName, nameLayout),
    part(Typecode.viewTraceImage, (archive, view) => traceImageLayout(archive, view.traceImage)),
    part(Typecode.viewWallpaper, (archive, view) => imagePathLayout(archive, view.wallpaper)),
    part(Typecode.viewWallpaperV3, (archive, view) => wallpaperLayout(archive, view.wallpaper)),
    part(Typecode.viewAttributes, viewAttributesLayout, (_, writer) => holdsViewAttributes(writer)),
  ];
}

/** In the order in which openNURBS writes them. */
const PARTS = /* @__PURE__ */ listParts();

function readView(reader: ON_BinaryArchiveReader, view: ON_3dmView): void {
  for (let { typecode } = reader.peekChunk(); typecode !== Typecode.endOfTable; { typecode } = reader.peekChunk()) {
    const known = PARTS.find((candidate) => candidate.typecode === typecode);
    if (known && (typecode !== Typecode.viewAttributes || holdsViewAttributes(reader))) known.layout(reader, view);
    else {
      if (!known) reader.warn("unknown-record", "A view holds a chunk that this library does not know.");
      view.otherChunks.push({
        bytes: excerptBytes(reader.deferChunk()).slice(),
        archiveVersion: reader.archiveVersion,
      });
    }
  }
}

function writeView(writer: ON_BinaryArchiveWriter, view: ON_3dmView): void {
  for (const { layout, isWritten } of PARTS) if (isWritten?.(view, writer) ?? true) layout(writer, view);
  if (!holdsViewAttributes(writer)) loseViewAttributes(writer, view);
  for (const { bytes, archiveVersion } of view.otherChunks) {
    if (unknownFieldsFit(archiveVersion, writer.archiveVersion)) writer.appendChunks(bytes);
    else writer.lose("unknown", `data of the view "${view.name}" that this library does not know`);
  }
}

/** Lays out a view's chunks and the mark that ends them. */
export function viewLayout(archive: Archive, view: ON_3dmView): void {
  if (archive.reading) readView(archive, view);
  else writeView(archive, view);
  archive.shortChunk(Typecode.endOfTable, 0);
}
