// A text field such as %<Area("…")>% names an object by id. Text is a plain field, which no index can keep up with, so a
// change of id only leaves a note, and one pass follows all notes before the model is saved.
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_Annotation } from "../../geometry/annotations/annotation";
import type { ONX_Model } from "../model";
import { referringGeometry } from "./holders";

/** The text, with the ids in its fields replaced. */
export function withFieldIds(richText: string, replace: (id: ON_UUID) => ON_UUID | undefined): string {
  return richText.replace(/%<.*?(>%|$)/gs, (field) =>
    field.replace(/\b\w{8}(-\w{4}){4}\w{8}/g, (id) => replace(id.toLowerCase()) ?? id),
  );
}

/** The id that an object named in a text field has now. */
export function currentId(model: ONX_Model, id: ON_UUID): ON_UUID {
  return model.objects.formerIds.get(id)?.id ?? id;
}

/** Gives text fields the new ids of the objects that they name. */
export function followTextFields({ objects }: ONX_Model): void {
  const { formerIds } = objects;
  if (formerIds.size === 0) return;
  const edits = objects.peekOfTypes(referringGeometry("dimStyles")).flatMap((object) => {
    const { richText } = object.peekGeometry() as ON_Annotation;
    const text = withFieldIds(richText, (id) => formerIds.get(id)?.id);
    return text === richText ? [] : [[objects.keep(object).geometry as ON_Annotation, text] as const];
  });
  for (const [annotation, text] of edits) annotation.richText = text;
  formerIds.clear();
}
