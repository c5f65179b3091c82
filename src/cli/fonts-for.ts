import { LABEL_TYPE } from "../display/scene/scene-object";
import type { ONX_Model } from "../model/model";
import type { Fonts } from "../scene/fonts";

/** The default fonts, if the model has any text. They are loaded on demand, so that no other job waits for them. */
export async function fontsFor(model: ONX_Model): Promise<Fonts | undefined> {
  if (![...model.objects].some(({ storedType }) => LABEL_TYPE.test(storedType))) return undefined;
  return (await import("../typesetting/fonts/index")).loadFonts();
}
