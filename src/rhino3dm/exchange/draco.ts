import { installedDraco } from "#primitives";
import { type DracoModules, decodeDraco, encodeDraco } from "../../index";
import { checkDecoder, checkEncoder, missingDraco } from "../../mesh-formats/draco/modules";
import { fromBase64, toBase64 } from "../core/arrays";
import { withFields } from "../core/fields";
import { attempt, Handle, NULL, unwrap, wrap } from "../core/handle";
import { settings } from "../core/settings";
import { clamp, flag, integer, toText } from "../core/values";
import { wrapObject } from "../core/wrap-object";
import type { GeometryBase } from "../geometry/geometry-base";
import type { Mesh } from "../geometry/mesh";
import { completeMesh } from "../geometry/mesh-channels";

const DEFAULTS = {
  compressionLevel: 7,
  positionQuantizationBits: 14,
  textureCoordintateQuantizationBits: 12,
  normalQuantizationBits: 10,
  includeNormals: true,
  includeTextureCoordinates: true,
  includeVertexColors: true,
};

/** How finely a mesh is compressed. One name is misspelt, as it is in rhino3dm. */
export class DracoCompressionOptions extends withFields(Handle<typeof DEFAULTS>, {
  compressionLevel: integer,
  positionQuantizationBits: integer,
  textureCoordintateQuantizationBits: integer,
  normalQuantizationBits: integer,
  includeNormals: flag,
  includeTextureCoordinates: flag,
  includeVertexColors: flag,
}) {
  constructor() {
    super({ ...DEFAULTS });
  }
}

/** The module that the factory was given, or in Node the installed one, which starts here and not before. */
function moduleFor(part: keyof DracoModules): object {
  const module = settings.draco?.[part] ?? installedDraco()[part];
  if (!module) throw missingDraco(`Then give the factory its ${part}: rhino3dm({ draco: { ${part} } }).`);
  // Here and not in the call, whose refusals become null.
  (part === "decoder" ? checkDecoder : checkEncoder)(module, `draco.${part}`);
  return module;
}

function decompress(bytes: Uint8Array | ArrayBuffer): GeometryBase {
  const decoder = moduleFor("decoder");
  const value = attempt(() => decodeDraco(bytes, { decoder }));
  return value ? wrapObject({ value }) : NULL;
}

/** A compressed mesh. It needs the package draco3d. */
export class DracoCompression extends Handle<Uint8Array> {
  static compress(mesh: Mesh): DracoCompression {
    return DracoCompression.compressOptions(mesh, new DracoCompressionOptions());
  }

  static compressOptions(mesh: Mesh, options: DracoCompressionOptions): DracoCompression {
    const [inner, given] = [completeMesh(unwrap("Mesh", mesh)), unwrap("DracoCompressionOptions", options)];
    const encoder = moduleFor("encoder");
    const included = [given.includeNormals, given.includeTextureCoordinates, given.includeVertexColors];
    const bytes = attempt(() =>
      encodeDraco(inner, {
        encoder,
        compressionLevel: clamp(given.compressionLevel, 0, 10),
        positionBits: clamp(given.positionQuantizationBits, 0, 30),
        normalBits: clamp(given.normalQuantizationBits, 0, 30),
        textureBits: clamp(given.textureCoordintateQuantizationBits, 0, 30),
        omit: (["normals", "textureCoordinates", "colors"] as const).filter((_, i) => !included[i]),
        allowLoss: true,
      }),
    );
    return wrap("DracoCompression", bytes);
  }

  static decompressByteArray(bytes: Uint8Array | ArrayBuffer): GeometryBase {
    return decompress(bytes);
  }

  static decompressBase64String(encoded: string): GeometryBase {
    return decompress(fromBase64(toText(encoded)));
  }

  toBase64String(): string {
    return toBase64(this.inner);
  }
}
