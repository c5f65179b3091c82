import {
  type ModelObject,
  NIL_UUID,
  type ON_3dmView,
  type ON_DetailView,
  type ON_Geometry,
  type ON_UUID,
  type ONX_Model,
  OpenNurbsError,
  type Progress,
} from "opennurbs-ts";

/** Beyond this lie the values that mean "unset". */
export const MAX_COORDINATE = 1e30;

/** Undefined for geometry that is damaged, of which drawing warns. */
export function geometryOf(object: ModelObject): ON_Geometry | undefined {
  try {
    return object.peekGeometry() as ON_Geometry;
  } catch (error) {
    if (error instanceof OpenNurbsError) return undefined;
    throw error;
  }
}

/** The objects of a model by number, with what the viewer asks of them again and again. */
export class Contents {
  readonly objects: readonly ModelObject[];
  readonly details: readonly ModelObject<ON_DetailView>[];
  /** Whether two views in one mode may show different things. */
  readonly differsByView: boolean;
  readonly #types: ON_Geometry["type"][];
  readonly #numbers: Map<ON_UUID, number>;

  constructor(
    readonly model: ONX_Model,
    onProgress: (progress: Progress) => void,
  ) {
    const objects = [...model.objects];
    let differsByView = [...model.layers].some(({ viewportSettings }) => viewportSettings.length > 0);
    this.#types = objects.map(({ attributes, storedType }, done) => {
      onProgress({ done, total: objects.length });
      const isForOneView = attributes.space !== "page" && attributes.viewportId !== NIL_UUID;
      differsByView ||= isForOneView || attributes.displayMaterials.length > 0;
      return storedType;
    });
    this.objects = objects;
    this.#numbers = new Map(objects.map(({ id }, number) => [id, number]));
    this.details = objects.filter(
      (object, number): object is ModelObject<ON_DetailView> =>
        this.#types[number] === "ON_DetailView" && geometryOf(object)?.type === "ON_DetailView",
    );
    this.differsByView = differsByView || this.#types.includes("ON_ClippingPlaneSurface");
  }

  numberOf(id: ON_UUID): number {
    return this.#numbers.get(id) as number;
  }

  /** The class that the object had in the file. Scaling may make an arc a NURBS curve, but never another kind of thing. */
  typeOf(object: ModelObject): ON_Geometry["type"] {
    return this.#types[this.numberOf(object.id)];
  }

  /** The top-level objects on a layout, or else those of the model. */
  inSpaceOf(view: ON_3dmView | undefined): ModelObject[] {
    const page = view?.kind === "page" ? view.viewport.id : undefined;
    return this.objects.filter(({ attributes: { mode, space, viewportId } }, number) => {
      const isOnPage = space === "page" || this.#types[number] === "ON_DetailView";
      return mode !== "definition-member" && (page ? isOnPage && viewportId === page : !isOnPage);
    });
  }

  /** Those of some objects that pass a test, or that place a member which does. */
  reaching(objects: readonly ModelObject[], test: (object: ModelObject) => boolean): ModelObject[] {
    const { model } = this;
    const blocks = new Map<ON_UUID, boolean>();
    const reaches = (object: ModelObject | undefined): boolean => {
      if (!object || test(object)) return object !== undefined;
      const geometry = this.typeOf(object) === "ON_InstanceRef" ? geometryOf(object) : undefined;
      if (geometry?.type !== "ON_InstanceRef") return false;
      const { definitionId } = geometry;
      if (!blocks.has(definitionId)) {
        // Noting it at once ends the descent into a block that holds itself.
        blocks.set(definitionId, false);
        const members = model.instanceDefinitions.byId(definitionId)?.memberIds ?? [];
        blocks.set(
          definitionId,
          members.some((id) => reaches(model.objects.byId(id))),
        );
      }
      return blocks.get(definitionId) === true;
    };
    return objects.filter(reaches);
  }
}
