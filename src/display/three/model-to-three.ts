import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
  Points,
} from "three";
import { checkOptions, type Rules } from "../../checks/options";
import { checkBoolean, checkFunction } from "../../checks/values";
import { metersPerUnit } from "../../math/units";
import { dot, length, type ON_3dPoint } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { memo } from "../../scene/memo";
import { chosenObjects } from "../../scene/selection";
import type { DisplayOptions, DisplayWarning } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { displayScene, type SceneNode } from "../scene/display-scene";
import { sceneCameras, sceneLights } from "../scene/lights-and-cameras";
import { isHatchShape, type Shape } from "../scene/shape";
import { compactIndices, finiteUvs, linearColors, offsetsFrom } from "../scene/vertex-arrays";
import { threeCamera, threeLight } from "./three-lights";
import { threeMaterials } from "./three-materials";

/** Options of {@link modelToThree}. */
export interface ThreeOptions extends DisplayOptions {
  /** Also makes what is hidden, with `visible` false, so that it can be switched on later. */
  includeHidden?: boolean;
  /** Adds a camera for each named view, after the objects. Default false. */
  cameras?: boolean;
  /** Adds the model's lights, after the objects. Default false. */
  lights?: boolean;
  /** Called once, later, when every texture is in place or has failed. Draw the scene again then. */
  onTexturesReady?: () => void;
}

export function threeRules(): Rules<ThreeOptions> {
  const switches = { includeHidden: checkBoolean, cameras: checkBoolean, lights: checkBoolean };
  return { ...displayRules(), ...switches, onTexturesReady: checkFunction };
}

function geometryOf(shape: Shape, center: ON_3dPoint): BufferGeometry {
  const { normals, colors, imageCoordinates = [] } = shape;
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(offsetsFrom(center, shape), 3));
  const indices = compactIndices(shape);
  if (indices) geometry.setIndex(new BufferAttribute(indices, 1));
  if (normals) geometry.setAttribute("normal", new BufferAttribute(normals, 3));
  if (colors) geometry.setAttribute("color", new BufferAttribute(linearColors(colors), 3, true));
  for (const [set, uvs] of imageCoordinates.entries())
    geometry.setAttribute(`uv${set || ""}`, new BufferAttribute(uvs, 2));
  if (imageCoordinates.length === 0 && shape.hasOwnUvs)
    geometry.setAttribute("uv", new BufferAttribute(finiteUvs(shape), 2));
  return geometry;
}

function place(object: Object3D, xform: ON_Xform): void {
  object.matrix = new Matrix4().fromArray(xform.elements).transpose();
  object.matrixWorldNeedsUpdate = true;
  // A position, rotation and scale cannot shear or flatten.
  object.matrixAutoUpdate = xform.axes.every((axis, i, axes) => {
    const next = axes[(i + 1) % 3];
    return Math.abs(dot(axis, next)) < 1e-11 * length(axis) * length(next);
  });
  if (object.matrixAutoUpdate) object.matrix.decompose(object.position, object.quaternion, object.scale);
}

/**
 * What is visible in a model as a three.js group, in the model's own units and axes, so with Z up. It has a child for
 * each top-level object, whose `userData` is an `ObjectInfo`. Instances are groups, and share geometries and materials.
 * The group's own `userData` has `warnings`, `userStrings` and `metersPerUnit`.
 */
export function modelToThree(model: ONX_Model, options: ThreeOptions = {}): Group {
  checkModel(model);
  checkOptions(options, threeRules());
  const warnings: DisplayWarning[] = [];
  const onWarning = (warning: DisplayWarning): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const { includeHidden, lights: hasLights } = options;
  const shared = { ...options, objects: options.objects && chosenObjects(model, options.objects), onWarning };
  const scene = displayScene(model, shared, { form: "tree", includeHidden, hasLights, hasTextures: true });
  const pending: Promise<void>[] = [];
  const materialOf = threeMaterials({ onWarning }, pending);
  const sharedGeometry = memo(geometryOf);
  const classes: Record<Shape["kind"], new (geometry: BufferGeometry, material: Material) => Object3D> = {
    triangles: Mesh,
    lines: LineSegments,
    points: Points,
  };

  const objectFor = ({ name, info, visible, drawing, xform, children, order }: SceneNode, outerOrder = 0): Object3D => {
    const parts: Object3D[] =
      drawing?.drawables.map(({ shape, finish }) => {
        const part = new classes[shape.kind](sharedGeometry(shape, drawing.center), materialOf(finish, shape.kind));
        if (shape.role) part.name = shape.role;
        return Object.assign(part, { renderOrder: (order || outerOrder) - (isHatchShape(shape) ? 0.5 : 0) });
      }) ?? children.map((child) => objectFor(child, order || outerOrder));
    const object = drawing && parts.length === 1 ? parts[0] : groupOf(parts);
    if (drawing) object.position.set(...drawing.center);
    if (xform) place(object, xform);
    return Object.assign(object, { name, visible, userData: { ...info } });
  };

  const root = groupOf(scene.map((node) => objectFor(node)));
  for (const light of hasLights ? sceneLights(model, shared) : []) root.add(threeLight(light));
  for (const camera of options.cameras ? sceneCameras(model) : []) root.add(threeCamera(camera));
  const userStrings = Object.fromEntries(model.userStrings);
  root.userData = { warnings, userStrings, metersPerUnit: metersPerUnit(model.settings.modelUnits) };
  root.updateMatrixWorld();
  void Promise.all(pending).then(() => options.onTexturesReady?.());
  return root;
}

function groupOf(children: readonly Object3D[]): Group {
  const group = new Group();
  for (const child of children) group.add(child);
  return group;
}
