import { NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { checkObject } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { checkBoolean, checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { memo } from "../../scene/memo";
import { XmlElement } from "../xml/element";
import { attribute, bindFields, chosen, type FieldTable, writeFields } from "../xml/fields";
import { setValueIn, valueIn, valuesIn } from "../xml/parameters";
import { formatValue, type RenderValue, storeText, uuidOf } from "../xml/values";

/** When a post effect runs. Of those for tone mapping, only the selected one does. */
export type PostEffectStage = "early" | "tone-mapping" | "late";

/** A filter on the rendered image. */
export interface ON_PostEffect {
  /** The id of the effect in its plug-in. */
  readonly id: ON_UUID;
  /** When it runs. */
  readonly stage: PostEffectStage;
  /** Its name, in the language of the Rhino that saved it. */
  name: string;
  /** Whether it is applied. */
  enabled: boolean;
  /** Whether Rhino lists it. */
  shown: boolean;
  /** A copy of its parameters. */
  readonly parameters: ReadonlyMap<string, RenderValue>;
  /** The value of a parameter. */
  getParameter(name: string): RenderValue | undefined;
  /** Sets a parameter. One that exists keeps its type. */
  setParameter(name: string, value: RenderValue): void;
}

/** A post effect to add. */
export interface PostEffectFields
  extends Pick<ON_PostEffect, "id" | "stage" | "name">,
    Partial<Pick<ON_PostEffect, "enabled" | "shown">> {
  /** Its parameters. */
  parameters?: Readonly<Record<string, RenderValue>>;
}

const EFFECTS = "render-content-manager-document/settings/post-effects-new";
const STAGES: readonly PostEffectStage[] = ["early", "tone-mapping", "late"];

const effectFields = (): FieldTable<Pick<ON_PostEffect, "name" | "enabled" | "shown">> => ({
  name: attribute("name", "string"),
  enabled: attribute("on", "bool"),
  shown: attribute("shown", "bool"),
});

const idOf = (element: XmlElement): ON_UUID => uuidOf(element.attributes.get("id"));

function bindEffect(element: XmlElement): ON_PostEffect {
  const rest = {
    id: idOf(element),
    stage: element.parent?.name.toLowerCase() as PostEffectStage,
    get parameters() {
      return valuesIn(element.child("state"));
    },
    getParameter: (name: string) => valueIn(element.child("state"), String(name)),
    setParameter: (name: string, value: RenderValue) => setValueIn(element, "state", name, value),
  };
  return Object.freeze(bindFields(rest, element, effectFields())) as ON_PostEffect;
}

/** A model's post effects, in the order in which they run. */
export class ON_PostEffects implements Iterable<ON_PostEffect> {
  readonly #root: XmlElement;
  readonly #effectOf = memo(bindEffect);

  /** @internal */
  constructor(root: XmlElement) {
    this.#root = root;
  }

  /** The number of effects. */
  get size(): number {
    return this.#elements().length;
  }

  /** Goes through the effects. */
  *[Symbol.iterator](): Iterator<ON_PostEffect> {
    for (const element of this.#elements()) yield this.#effectOf(element);
  }

  /** The effect with an id. */
  byId(id: ON_UUID): ON_PostEffect | undefined {
    const element = this.#find(id);
    return element && this.#effectOf(element);
  }

  /** Adds an effect at the end of its stage, enabled and shown unless it says not, and returns it. */
  add(fields: PostEffectFields): ON_PostEffect {
    const rules = { id: checkString, stage: checkString, name: checkString, parameters: checkObject };
    checkOptions(fields, { ...rules, enabled: checkBoolean, shown: checkBoolean }, ["id", "stage"], "fields");
    const stage = chosen(fields.stage, STAGES, "A post effect's stage");
    const element = new XmlElement("plug-in");
    element.setAttribute("id", formatValue("uuid", fields.id, "A post effect's id"));
    if (this.#find(fields.id)) throw new OpenNurbsError("conflict", `There is a post effect ${fields.id} already.`);
    const { name = "", enabled = true, shown = true, parameters } = fields;
    writeFields(element, effectFields(), { name, enabled, shown });
    element.obtain("state");
    for (const [key, value] of Object.entries(parameters ?? {})) setValueIn(element, "state", key, value);
    return this.#effectOf(this.#root.obtain(`${EFFECTS}/${stage}`).add(element));
  }

  /** Removes the effect with an id. Returns false if there was none. */
  remove(id: ON_UUID): boolean {
    const element = this.#find(id);
    element?.remove();
    return element !== undefined;
  }

  /** Moves an effect before another of its stage, or without one, to the end. */
  move(id: ON_UUID, beforeId?: ON_UUID): void {
    const [element, before] = [this.#find(id), beforeId === undefined ? undefined : this.#find(beforeId)];
    if (!element || (beforeId !== undefined && before?.parent !== element.parent)) {
      throw new OpenNurbsError("not-found", "No stage has post effects with those ids.");
    }
    if (element !== before) element.parent?.add(element, before);
  }

  /** The id of the effect that is selected in a stage, or nil. Rhino's own effects need not be in the list. */
  selectedId(stage: PostEffectStage): ON_UUID {
    const effects = this.#root.find(EFFECTS);
    const own = effects?.child(chosen(stage, STAGES, "The stage"))?.attributes.get("selection");
    // Rhino 7 keeps it beside the stages.
    return effects ? uuidOf(own ?? effects.child(`${stage}-selection`)?.text) : NIL_UUID;
  }

  /** Selects an effect in a stage. */
  select(stage: PostEffectStage, id: ON_UUID): void {
    const text = formatValue("uuid", id, "A post effect's id");
    this.#root.obtain(`${EFFECTS}/${chosen(stage, STAGES, "The stage")}`).setAttribute("selection", text);
    const older = this.#root.find(`${EFFECTS}/${stage}-selection`);
    if (older) storeText(older, "uuid", text);
  }

  #elements(): XmlElement[] {
    const all = STAGES.flatMap((stage) => this.#root.find(`${EFFECTS}/${stage}`)?.children ?? []);
    return all.filter(({ name }) => name === "plug-in");
  }

  #find(id: ON_UUID): XmlElement | undefined {
    const key = parseUuid(id);
    return this.#elements().find((element) => idOf(element) === key);
  }
}
