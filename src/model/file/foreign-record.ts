import type { Excerpt } from "../../archive/chunk-reader";
import { excerptBytes } from "../../archive/stored";
import { unknownFieldsFit } from "../../archive/unknown-fields";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { LossKind } from "../../errors";
import type { WritableRecord } from "./records";

/** Chunks that we don't decode. They are copied where they still mean the same, and are a loss elsewhere. */
export class ForeignRecord implements WritableRecord {
  constructor(
    readonly excerpt: Excerpt,
    readonly name: string,
  ) {}

  copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined {
    return unknownFieldsFit(this.excerpt.setup.archiveVersion, target.archiveVersion) ? this.excerpt : undefined;
  }

  protected get lossKind(): LossKind {
    return "unknown";
  }

  write(writer: ON_BinaryArchiveWriter): void {
    if (unknownFieldsFit(this.excerpt.setup.archiveVersion, writer.archiveVersion))
      writer.appendChunks(excerptBytes(this.excerpt));
    else writer.lose(this.lossKind, `${this.name}, which this library cannot convert to another version`);
  }

  describe(): string {
    return "the file";
  }
}
