import { ON_Point, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { rhino, withRhino } from "../../support/rhino3dm";

const shadowsOf = ({ castsShadows, receivesShadows }) => ({ castsShadows, receivesShadows });

describe.each([
  { castsShadows: false, receivesShadows: true },
  { castsShadows: true, receivesShadows: false },
])("an object with %o", (shadows) => {
  it.each([5, 8])("is read so by rhino3dm in a file for Rhino %i", (version) => {
    const model = new ONX_Model();
    model.objects.add(new ON_Point(), shadows);
    const bytes = write3dm(model, { version });
    expect(withRhino(bytes, (file) => shadowsOf(file.objects().get(0).attributes()))).toEqual(shadows);
  });

  it("is read so from a file by rhino3dm", () => {
    const file = new rhino.File3dm();
    file.objects().add(new rhino.Point([0, 0, 0]), Object.assign(new rhino.ObjectAttributes(), shadows));
    expect(shadowsOf(read3dm(file.toByteArray()).objects.byIndex(0).attributes)).toEqual(shadows);
  });
});
