import type { ClassCodec } from "../../archive/class-record";
import { ON_SubD } from "./subd";
import { readSubD, writeSubD } from "./subd-codec";
import { subdProxyCodec } from "./subd-proxy";

/** The codecs of SubDs. Those stored as meshes are read by `meshCodecs`. */
export const subdCodecs: readonly ClassCodec<ON_SubD>[] = [
  {
    classIds: ["f09ba4d9-455b-42c3-ba3b-e6ccacef853b"],
    types: ["ON_SubD"],
    blank: () => new ON_SubD(),
    writes: (_subd, writer) => writer.archiveVersion >= 60,
    read: readSubD,
    write: writeSubD,
  },
  subdProxyCodec,
];
