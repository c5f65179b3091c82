import type { ON_BinaryArchiveReader } from "./reader";
import type { ON_BinaryArchiveWriter } from "./writer";

/** What a layout takes: testing `reading` narrows it to one direction. */
export type Archive = ON_BinaryArchiveReader | ON_BinaryArchiveWriter;
