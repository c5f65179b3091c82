import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { OpenNurbsError } from "../../errors";
import { BoxBuilder } from "../../math/bounding-box";
import { sameColor } from "../../math/color";
import { distance } from "../../math/vector";
import { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import { runSteps } from "../../model/file/steps";
import type { ONX_Model } from "../../model/model";
import { findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { ON_Material } from "../../model/tables/material";
import { isOutOfStep } from "../../model/tables/render-content-id";
import { imageFileAt, type ON_Texture } from "../../model/tables/texture";
import { contentsById } from "../../render-content/content/content-index";
import { childrenOf, nameOf, parameterOf } from "../../render-content/content/elements";
import { isPhysicallyBased } from "../../render-content/content/material-values";
import { plainMaterial } from "../../render-content/content/simulation";
import { plainTexture } from "../../render-content/content/texture-forms";
import { peekDocument, readable } from "../../render-content/held-document";
import { getDecals, type ON_Decal } from "../../render-content/objects/decals";
import type { XmlElement } from "../../render-content/xml/element";
import { memo } from "../../scene/memo";
import { decalShape } from "./decal-shapes";
import type { ReportProblem } from "./display-options";
import type { MaterialTextures, ShownTextures } from "./material-textures";
import { DEPTH_STEP, type Shape } from "./shape";
import { withImageCoordinates } from "./texture-coordinates";

/** The part of one of an object's shapes that a decal covers. */
export interface ShownDecal {
  /** The index of the shape that it lies on. */
  readonly on: number;
  readonly shape: Shape;
  readonly name: string;
  readonly opacity: number;
  readonly textures: ShownTextures;
}

/** What a model's render content adds to its picture. The XML is parsed only once something refers to it. */
export class ContentLooks {
  readonly #model: ONX_Model;
  readonly #textures: MaterialTextures;
  #contents: ReadonlyMap<ON_UUID, XmlElement> | undefined;
  #problem = "its texture is not in the model.";

  constructor(model: ONX_Model, textures: MaterialTextures) {
    this.#model = model;
    this.#textures = textures;
  }

  /** A material, or a copy of it with the images and physically based values that only its content has. */
  readonly completed: (material: ON_Material) => ON_Material = memo((material) => {
    const content = isOutOfStep(material) ? undefined : this.#content(material.renderContentId);
    if (content?.name !== "material") return material;
    const [copy, simulated] = [material.clone(), plainMaterial(content)];
    // A colour that differs was set by a program that left the content behind.
    if (!isPhysicallyBased(copy) && sameColor({ ...copy.diffuseColor, a: 255 }, simulated.diffuseColor)) {
      copy.physicallyBased = simulated.physicallyBased;
    }
    const slotted = childrenOf(content).filter(({ name }) => name === "texture");
    for (const texture of [...simulated.textures, ...slotted.map((child) => this.#textureOf(child))]) {
      const isListed = simulated.textures.some(({ textureType }) => textureType === texture.textureType);
      const own = copy.textures.find(({ textureType }) => textureType === texture.textureType);
      if (!isListed || !this.#isEmbedded(texture) || (own && this.#isEmbedded(own))) continue;
      if (own) own.imageFile = texture.imageFile;
      else copy.textures.push(texture);
    }
    return copy;
  });

  /** An object's visible decals. */
  decalsOf(attributes: Readonly<ON_3dmObjectAttributes>, report: ReportProblem): ON_Decal[] {
    const onProblem = ({ message }: OpenNurbsError): void =>
      report("decal-not-shown", `its decals are not shown. ${message}`);
    const decals = readable(() => getDecals(attributes), onProblem) ?? [];
    return decals.filter(({ visible, mapping, transparency }) => visible && mapping !== "none" && transparency < 1);
  }

  /** @param below How many decals may lie on the shapes already. */
  shown(decals: readonly ON_Decal[], shapes: readonly Shape[], report: ReportProblem, below = 0): ShownDecal[] {
    const bodies = shapes.filter(({ kind, isFill }) => kind === "triangles" && !isFill);
    if (decals.length === 0 || bodies.length === 0) return [];
    const box = bodies.reduce((builder, { positions }) => builder.addPoints(positions), new BoxBuilder());
    return decals.flatMap((decal, level) => {
      const leaveOut = (reason: string): [] => {
        report("decal-not-shown", `a decal is not shown: ${reason}`);
        return [];
      };
      const content = this.#content(decal.textureId);
      if (content?.name !== "texture") return leaveOut(this.#problem);
      const able = new Set(bodies.filter(({ uvs }) => uvs || decal.mapping !== "uv"));
      if (able.size === 0) return leaveOut("the object has no texture coordinates.");
      const textures = this.#decalTextures(content);
      return shapes.flatMap((body, on) => {
        const part =
          textures.size > 0 &&
          able.has(body) &&
          decalShape(body, decal, (below + level + 1) * DEPTH_STEP * distance(box.min, box.max));
        if (!part) return [];
        const shape = runSteps(withImageCoordinates(part, textures, new ON_3dmObjectAttributes(), this.#model, report));
        return { on, shape, name: nameOf(content), opacity: 1 - Math.max(0, decal.transparency), textures };
      });
    });
  }

  readonly #decalTextures = memo((content: XmlElement): ShownTextures => {
    const texture = Object.assign(this.#textureOf(content), {
      textureType: "color",
      enabled: true,
      mappingChannelId: 1,
    });
    // Otherwise its edges would blend with the opposite ones.
    if (texture.uvw.isIdentity) Object.assign(texture, { wrapU: "clamp", wrapV: "clamp" });
    return this.#textures.of(new ON_Material({ name: nameOf(content), textures: [texture] }));
  });

  /** The simulation may name an image that Rhino made in a temporary folder, where the original is embedded. */
  #textureOf(content: XmlElement): ON_Texture {
    const texture = plainTexture(content);
    const original = parameterOf(content, "filename");
    if (typeof original === "string" && !this.#isEmbedded(texture)) texture.imageFile = imageFileAt(original);
    return texture;
  }

  #isEmbedded({ imageFile }: ON_Texture): boolean {
    return readable(() => findEmbeddedFile(this.#model, imageFile)) !== undefined;
  }

  #content(id: ON_UUID): XmlElement | undefined {
    if (id === NIL_UUID) return undefined;
    const onProblem = ({ message }: OpenNurbsError): void => {
      this.#problem = message;
    };
    this.#contents ??= readable(() => contentsById(peekDocument(this.#model).root), onProblem) ?? new Map();
    return this.#contents.get(id);
  }
}
