import { ON_BinaryArchiveReader, ON_BinaryArchiveWriter, read3dm, Typecode, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus } from "../../support/corpus";
import { rhino, withRhino } from "../../support/rhino3dm";

/** The same file with nothing in any table but the properties and settings. */
function skeletonOf(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  const { archiveVersion } = reader.startSection();
  const writer = new ON_BinaryArchiveWriter({ archiveVersion });
  writer.append(bytes.subarray(0, reader.position));
  for (let chunk = reader.skipChunk(); chunk.typecode !== Typecode.endOfFile; chunk = reader.skipChunk()) {
    const { typecode, start, end } = chunk;
    if (typecode === Typecode.propertiesTable || typecode === Typecode.settingsTable)
      writer.append(bytes.subarray(start, end));
    else if (typecode !== Typecode.userTable) writer.chunk(typecode, () => writer.shortChunk(Typecode.endOfTable, 0));
  }
  writer.endMark();
  return writer.toBytes();
}

/** Every member that has a getter, by name. */
function membersOf(holder) {
  const members = {};
  for (let type = Object.getPrototypeOf(holder); type !== Object.prototype; type = Object.getPrototypeOf(type)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type)))
      if (get) members[name] = holder[name];
  }
  return members;
}

const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const userDataOf = (items) => items.map((item) => [item.id, base64(item.toBytes())]);

/** openNURBS rewrites the paths of old files for the platform that it runs on. */
const plainImage = ({ file, ...image }) => ({ ...image, name: file.fullPath.split(/[\\/]/).at(-1) });

function plainView({ viewport, traceImage, wallpaper, ...view }) {
  return {
    ...view,
    viewport: Object.entries(viewport),
    userData: userDataOf(viewport.userData),
    images: [traceImage, wallpaper].map(plainImage),
  };
}

/** What openNURBS makes of a file: it reads it and saves it for Rhino 8, whose layouts hold every field. */
function asOpenNurbsSeesIt(bytes) {
  const options = new rhino.File3dmWriteOptions();
  options.version = 8;
  const [history, saved] = withRhino(bytes, (file) => [
    [file.createdBy && file.created, file.createdBy, file.lastEditedBy, file.revision],
    file.toByteArrayOptions(options),
  ]);
  const model = read3dm(saved);
  const { notes, application, previewImage } = model.properties;
  const { views, namedViews, layouts, renderUserData, ...settings } = membersOf(model.settings);
  return {
    notes,
    application,
    history,
    preview: previewImage && [previewImage.width, previewImage.height, base64(previewImage.bits)],
    views: views.map(plainView),
    // openNURBS gives a new id to a named view that has none.
    namedViews: namedViews.map((view) => ({ ...plainView(view), namedViewId: undefined })),
    renderUserData: userDataOf(renderUserData),
    ...settings,
  };
}

/** Rhino 5 has no number for an unset reference of the elevation. */
const forRhino5 = (seen) => ({ ...seen, earthAnchor: { ...seen.earthAnchor, coordinateSystem: undefined } });

describe.each(corpus)("the properties and settings of $name", (file) => {
  it("stay the same for rhino3dm when they are encoded anew or converted", () => {
    const skeleton = skeletonOf(file.bytes());
    const seenAfter = (options) => asOpenNurbsSeesIt(write3dm(read3dm(skeleton), options));
    const expected = asOpenNurbsSeesIt(skeleton);
    expect(seenAfter({ reencode: true })).toEqual(expected);
    expect(forRhino5(seenAfter({ version: 5 }))).toEqual(forRhino5(expected));
    // These three share their layouts, so the files take turns.
    expect(seenAfter({ version: 6 + (corpus.indexOf(file) % 3) })).toEqual(expected);
  });

  it("are copied after every member was looked at", () => {
    const skeleton = skeletonOf(file.bytes());
    const model = read3dm(skeleton);
    membersOf(model.properties);
    membersOf(model.settings);
    expect(Buffer.compare(write3dm(model), skeleton)).toBe(0);
  });
});
