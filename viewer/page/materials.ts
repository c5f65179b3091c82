// Each vertex has the attribute `owner`: the number of its object plus one, negated while that is selected, and zero
// once it is gone. So a merged part can highlight, move and lose single objects, and a picture can say what is where.
import {
  DoubleSide,
  EqualStencilFunc,
  LineBasicMaterial,
  type Material,
  Matrix4,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PointsMaterial,
  ShaderMaterial,
  Texture,
  Vector4,
} from "three";
import type { Finish, Mode, Part } from "../protocol";

/** How a pane is drawn. */
export interface Style {
  readonly mode: Mode;
  /** Whether it draws only inside the outline of a detail. */
  readonly isMasked: boolean;
}

const CLASSES = { LineBasicMaterial, MeshBasicMaterial, MeshStandardMaterial, PointsMaterial };
const GHOST_OPACITY = 0.35;
/** A colour in sRGB, and how much of it a selected thing takes. The edges of a body stand out from its tint. */
const INK_HIGHLIGHT = new Vector4(1, 0.42, 0, 1);
const BODY_HIGHLIGHT = new Vector4(1, 0.8, 0.1, 0.55);

/** What a drag does to the selection, in the camera's coordinates, where single precision is enough. */
export const preview = { value: new Matrix4() };

const DECLARATIONS = "attribute float owner; uniform mat4 preview; flat varying float vOwner;";
const PROJECTION = `
  #include <project_vertex>
  vOwner = owner;
  if (owner < 0.0) mvPosition = preview * mvPosition;
  gl_Position = owner == 0.0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * mvPosition;`;

export function materialOf({ material: json, maps }: Finish, kind: Part["kind"], style: Style): Material {
  const material: Material = new CLASSES[json.type as keyof typeof CLASSES]().fromJSON(json, {});
  for (const [slot, { image, ...fields }] of Object.entries(maps)) {
    Object.assign(material, {
      [slot]: Object.assign(new Texture(image), fields, { anisotropy: 4, needsUpdate: true }),
    });
  }
  const isBody = material instanceof MeshStandardMaterial;
  if (isBody && style.mode === "ghosted") {
    Object.assign(material, { opacity: material.opacity * GHOST_OPACITY, transparent: true, depthWrite: false });
  }
  if (style.isMasked) Object.assign(material, { stencilWrite: true, stencilFunc: EqualStencilFunc, stencilRef: 1 });
  // A picture stays recognisable under its highlight.
  const tint = kind === "triangles" && (isBody || "map" in maps) ? BODY_HIGHLIGHT : INK_HIGHLIGHT;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, { preview, tint: { value: tint } });
    shader.vertexShader = DECLARATIONS.concat(
      "\n",
      shader.vertexShader.replace("#include <project_vertex>", PROJECTION),
    );
    shader.fragmentShader = `uniform vec4 tint; flat varying float vOwner;\n${shader.fragmentShader}`.replace(
      "#include <premultiplied_alpha_fragment>",
      `if (vOwner < 0.0) gl_FragColor.rgb = mix(gl_FragColor.rgb, tint.rgb, tint.a);\n$&`,
    );
  };
  return material;
}

/** Paints the owner into red, green and blue. Alpha is 1 for lines and points, which have no normal, and else a half. */
export function pickingMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { preview },
    side: DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
    vertexShader: `${DECLARATIONS} flat varying float vAlpha;
      void main() {
        vec3 transformed = position;
        ${PROJECTION}
        vAlpha = length(normal) < 0.5 ? 1.0 : 0.5;
        gl_PointSize = 4.0;
      }`,
    fragmentShader: `flat varying float vOwner; flat varying float vAlpha;
      void main() {
        int number = int(abs(vOwner));
        gl_FragColor = vec4(vec3(number & 255, (number >> 8) & 255, number >> 16) / 255.0, vAlpha);
      }`,
  });
}
