import { type ClassCodec, ClassSet } from "../../archive/class-record";
import { curveClasses } from "../curves/curve-classes";
import type { ON_Surface } from "./surface";
import { surfaceCodecsOver } from "./surface-layouts";

export const surfaceCodecs: readonly ClassCodec<ON_Surface>[] = /* @__PURE__ */ surfaceCodecsOver(curveClasses);

export const surfaceClasses: ClassSet<ON_Surface> = /* @__PURE__ */ new ClassSet("a surface", () => surfaceCodecs);
