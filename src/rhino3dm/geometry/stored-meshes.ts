import { joinMeshes, type ON_Brep, type ON_Extrusion, type ON_Geometry, type ON_Mesh } from "../../index";
import { numberOf } from "../core/enumeration";
import { livePlace, NULL, unwrap, wrap, wrapPlace } from "../core/handle";
import { settings } from "../core/settings";
import { MeshType } from "../enums";
import type { Mesh } from "./mesh";
import { completeMesh } from "./mesh-channels";

type Holder = Pick<ON_Extrusion, "renderMesh" | "analysisMesh">;
const { Render, Analysis, Preview } = MeshType;

/** What the mesher made, by face. It stays out of the file, so that looking changes nothing. */
const made = new WeakMap<ON_Geometry, (ON_Mesh | undefined)[]>();

/** Drops what the mesher made of geometry that has been edited in place. */
export function forgetMeshes(geometry: ON_Geometry): void {
  made.delete(geometry);
}

function madeMeshes(geometry: ON_Brep | ON_Extrusion): (ON_Mesh | undefined)[] {
  if (!settings.mesher) return [];
  if (!made.has(geometry)) {
    const { meshes, failures } = settings.mesher(geometry);
    const failed = new Set(failures.map(({ faceIndex }) => faceIndex));
    let next = 0;
    made.set(
      geometry,
      geometry.type === "ON_Brep"
        ? geometry.faces.map((face, i) => (face.deleted || failed.has(i) ? undefined : meshes[next++]))
        : [meshes.length > 1 ? joinMeshes(meshes) : meshes[0]],
    );
  }
  return made.get(geometry) ?? [];
}

/** The mesh of a face or an extrusion. Edits to one that is stored are saved. */
export function getMesh(holder: () => Holder, type: MeshType, whole: ON_Brep | ON_Extrusion, faceIndex = 0): Mesh {
  const wanted = numberOf(type);
  if (wanted === Preview.value) return NULL;
  const isAnalysis = wanted === Analysis.value || (wanted !== Render.value && !holder().renderMesh);
  const key = isAnalysis ? "analysisMesh" : "renderMesh";
  let last = holder()[key];
  if (!last) return wanted === Analysis.value ? NULL : wrap("Mesh", madeMeshes(whole)[faceIndex]?.clone());
  return wrapPlace(
    "Mesh",
    livePlace(
      () => (last = holder()[key] ?? last),
      (mesh) => (holder()[key] = mesh),
    ),
  );
}

/** rhino3dm declares the two arguments in both orders. */
export function setMesh(holder: Holder, first: Mesh | MeshType, second: Mesh | MeshType): boolean {
  const [mesh, type] = (typeof first === "number" || "value" in Object(first) ? [second, first] : [first, second]) as [
    Mesh,
    MeshType,
  ];
  const key = { [Render.value]: "renderMesh", [Analysis.value]: "analysisMesh" }[numberOf(type)] as
    | keyof Holder
    | undefined;
  if (key) holder[key] = completeMesh(unwrap("Mesh", mesh)).clone();
  return !!key;
}
