import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { oneOf } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { ON_Mesh } from "../../geometry/mesh/mesh";
import { normalsOf } from "../../geometry/mesh/mesh-arrays";
import { meshFault } from "../../geometry/mesh/mesh-validation";
import { scalarChannels } from "../../geometry/point-cloud/channels";
import { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { DecodedData, damaged } from "./decoded-data";
import {
  checkDecoder,
  type DecoderModule,
  type DracoColorOrder,
  type DracoModules,
  requireModule,
  withModule,
} from "./modules";

/** Options of {@link decodeDraco}. */
export interface DracoDecodeOptions extends Pick<DracoModules, "decoder"> {
  /** Default: `"argb"` for four bytes that are not marked as normalised, which is how Rhino writes them. */
  colorOrder?: DracoColorOrder;
}

const SIGNATURE = "DRACO";
const KIND_OFFSET = 7;
const MESH_KIND = 1;

function meshOf(data: DecodedData, vertices: Float32Array, colors: Uint8Array | undefined): ON_Mesh {
  const triangles = data.triangles();
  const faces = new Uint32Array((triangles.length / 3) * 4);
  for (let i = 0; i < faces.length; i++) faces[i] = triangles[3 * (i >> 2) + Math.min(i & 3, 2)];
  const normals = data.floats("NORMAL", 3);
  const textureCoordinates = data.floats("TEX_COORD", 2);
  const mesh = new ON_Mesh({ vertices, faces, colors, normals: normals && normalsOf(normals), textureCoordinates });
  if (meshFault(mesh)) throw damaged("a face names a missing vertex");
  return mesh;
}

/**
 * Decodes a mesh or a point cloud from Draco, as Rhino, Rhino.Compute and `.drc` files hold it. It needs the decoder of
 * the package draco3d. Throws `unsupported-format` without that or for other bytes, and `corrupt` for damaged ones.
 */
export function decodeDraco(
  input: Uint8Array | ArrayBuffer,
  options: DracoDecodeOptions = {},
): ON_Mesh | ON_PointCloud {
  const bytes = asBytes(input);
  checkOptions(options, { decoder: checkDecoder, colorOrder: oneOf("argb", "rgba") });
  if (String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE)
    throw new OpenNurbsError("unsupported-format", `This is not Draco data: it does not start with "${SIGNATURE}".`);
  const module = requireModule(options.decoder, "decoder") as DecoderModule;
  const isMesh = bytes[KIND_OFFSET] === MESH_KIND;
  return withModule(
    module,
    (cause) => damaged("the decoder gave up", cause),
    (own) => {
      const data = new DecodedData(module, own, bytes, isMesh);
      const positions = data.floats("POSITION", 3);
      if (!positions?.every(Number.isFinite)) throw damaged("its points lack finite positions");
      const colors = data.colors(options.colorOrder);
      if (isMesh) return meshOf(data, positions, colors);
      const normals = data.floats("NORMAL", 3);
      return new ON_PointCloud({
        points: new Float64Array(positions),
        normals: normals && new Float64Array(normals),
        colors,
        ...scalarChannels(data.namedValues()),
      });
    },
  );
}
