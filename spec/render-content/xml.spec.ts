import {
  embedFile,
  getRenderDocument,
  listEmbeddedFiles,
  ON_RenderContent,
  ON_RenderTexture,
  ONX_Model,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { documentXml, png, RENDERER, SOME_ID, saved, withXml, xmlOf } from "./models";

const failsWith = (code) => expect.objectContaining({ code });

describe("the renderer's XML", () => {
  const odd = documentXml(
    `\r\n\t<!-- 🦏 --><other a='1'  b="&nbsp;\x01"><![CDATA[<x>]]><3d/></other>` +
      `<settings><sun  x = 'y' ><year type="int">2001</year><moon/></sun></settings>`,
  );

  it("changes nothing but the value that is edited", () => {
    const model = withXml(`${odd}\r\n\0`);
    getRenderDocument(model).sun.year = 2020;
    expect(xmlOf(model)).toBe(`${odd.replace("2001", "2020")}\r\n\0`);
  });

  it("leaves the table alone when a value is set to what it was", () => {
    const model = withXml(odd);
    const table = model.userTables.get(RENDERER);
    getRenderDocument(model).sun.year = 2001;
    write3dm(model);
    expect(model.userTables.get(RENDERER)).toBe(table);
  });

  it("adds no table for a look", () => {
    const model = new ONX_Model();
    expect(getRenderDocument(model).materials).toEqual([]);
    expect(saved(model).userTables.size).toBe(0);
  });

  it("keeps users' text as text", () => {
    const text = `a<b>&amp;"'</texture>]]>\n\tü🦏`;
    const model = new ONX_Model();
    const texture = getRenderDocument(model).add(ON_RenderTexture.fromTexture("a.png"));
    texture.notes = text;
    texture.setParameter("a name<", text);
    const [read] = getRenderDocument(saved(model)).textures;
    expect([read.notes, read.getParameter("a name<")]).toEqual([text, text]);
    withRhino(write3dm(model), (file) => {
      const [theirs] = entriesOf(file.renderContent());
      // rhino3dm leaves the references in attributes, such as the notes, as they are.
      expect(theirs.getParameter("a name<")).toBe(text);
    });
    expect(() => texture.setParameter("b", "\0")).toThrow(failsWith("invalid-argument"));
  });

  it.each([
    ["an entity", '<!DOCTYPE x [<!ENTITY e "text">]><xml>&e;</xml>', "corrupt"],
    ["an open tag", "<xml><a></xml>", "corrupt"],
    ["deep nesting", "<a>".repeat(100_000), "limit-exceeded"],
    ["nesting behind false ends", '<a b="/>"><!--</a>-->'.repeat(20_000), "limit-exceeded"],
    ["too much text", " ".repeat((64 << 20) + 1), "limit-exceeded"],
  ])("refuses %s", (_, xml, code) => {
    expect(() => ON_RenderContent.fromXml(xml)).toThrow(failsWith(code));
  });

  it("saves a damaged document as it is", () => {
    const model = withXml("<xml><a></xml>");
    expect(() => getRenderDocument(model)).toThrow(failsWith("corrupt"));
    expect(xmlOf(model)).toBe("<xml><a></xml>");
  });

  it("keeps edits while files are embedded, and drops them with the table", () => {
    const model = withXml(odd);
    getRenderDocument(model).groundPlane.materialId = SOME_ID;
    embedFile(model, "a.png", png(1));
    const read = saved(model);
    expect([getRenderDocument(read).groundPlane.materialId, listEmbeddedFiles(read).length]).toEqual([SOME_ID, 1]);
    getRenderDocument(model).sun.year = 1999;
    model.userTables.remove(RENDERER);
    expect(saved(model).userTables.size).toBe(0);
  });
});
