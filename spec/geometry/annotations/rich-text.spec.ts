import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ON_Text, ONX_Model, plainTextToRich, richTextToPlain, write3dm } from "../../../src/index";
import { rhinoFacts } from "../../support/annotations";

const r = String.raw;

describe("richTextToPlain", () => {
  it.each([
    ["plain\r\ntext", "plain\ntext"],
    [r`{\rtf1\deff0{\fonttbl{\f0 Arial;}}\f0 \fs18{\f0 90.0\u176?\par}}`, "90.0°"],
    [`${r`{\rtf1{\colortbl;\red9;}{\*\generator x{y}}a\par`}\r\n${r`b\line c}`}`, "a\nb\nc"],
    [r`{\rtf1\uc2\u228xyz{\uc0\u246 w}\u252\'fc\'fcq}`, "äzöwüq"],
    [r`\u-10179?\u-8704?`, "😀"],
    [r`{\rtf1\ansicpg1251 \'c4\'e0}`, "Да"],
    [r`{\rtf1{\fonttbl{\f1\fcharset128 MS;}}\f1\'93\'fa\f0\'80}`, "日€"],
    ["1[[1/2]] [[|a/b|c]]", "11/2 a/b|c"],
    [r`%<Text("[[a]]")>% \{\\\}\~\emdash`, '%<Text("[[a]]")>% {\\} —'],
    [r`{\field{\*\fldinst x}{\fldrslt shown}}\constructor `, "shown"],
  ])("reads %j", (rich, plain) => expect(richTextToPlain(rich)).toBe(plain));

  it("takes any string, however deep or long", () => {
    const pieces =
      r`{ } \ \u \u-5 \u99999999999 \uc999 \' \'e4 \* \fonttbl \f1 \fcharset134 \ansicpg7 [[ ]] %< >% a ;`.split(" ");
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces), { maxLength: 40 }),
        (parts) => typeof richTextToPlain(parts.join("")) === "string",
      ),
      { seed: 1, numRuns: 2000 },
    );
    expect(richTextToPlain(`${"{".repeat(100_000)}a${"\n".repeat(100_000)}`)).toBe("a");
  });
});

describe("plainTextToRich", () => {
  it("is undone by richTextToPlain", () => {
    const pieces = [
      "{",
      "}",
      "\\",
      "\\par",
      "[",
      "]",
      "[[",
      "%<",
      ">%",
      "/",
      "\t",
      "\n",
      " ",
      "\xa0",
      "ä",
      "😀",
      "?",
      "5",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
        const text = `${parts.join("")}.`;
        expect(richTextToPlain(plainTextToRich(text))).toBe(text);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });

  it("shows the same characters in rhino3dm", () => {
    const texts = ["C:\\new\\{a}", "[[1/2]]", "a\tb\n\nc", "{\\rtf1 no}"];
    const model = new ONX_Model();
    for (const plainText of texts) model.objects.add(new ON_Text({ plainText }));
    expect(rhinoFacts(write3dm(model)).map(({ text }) => text)).toEqual(texts);
  });
});
