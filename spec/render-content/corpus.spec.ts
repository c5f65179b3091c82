import { read3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus } from "../support/corpus";
import { ourAnswers, theirAnswers } from "./peer";

describe("render content in every real file", () => {
  it.each(corpus.map((file) => [file.name, file]))("%s has rhino3dm's values, and stays byte for byte", (_, file) => {
    const bytes = file.bytes();
    const model = read3dm(bytes);
    expect(ourAnswers(model)).toEqual(theirAnswers(bytes, model));
    expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
  });
});
