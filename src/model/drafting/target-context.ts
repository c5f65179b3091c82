import { deepEqual } from "../../archive/structural";
import type { ON_UUID } from "../../bytes/uuid";
import { defaultDimStyle } from "../../geometry/annotations/built-in-styles";
import type { DimStyleOverrides, ON_DimStyle } from "../../geometry/annotations/dim-style";
import { DRAFTING, type DraftingContext } from "../../geometry/annotations/drafting-context";
import { type ON_Font, oldFontKey } from "../../geometry/annotations/font";
import { keptFont } from "../../geometry/annotations/font-layout";
import { standInId } from "../../geometry/annotations/old/convert-dim-style";
import { differingFrom, flaggedSettings, overrideEntries, overrideStyleOf } from "../../geometry/annotations/overrides";
import { ON_TextStyle } from "../../geometry/annotations/text-style";
import type { ONX_Model } from "../model";
import type { ON_3dmSettings } from "../settings/settings";
import { hasNoParent, SettingsContext, type SourceContext } from "./source-context";

/** Equal for the same overrides of the same style. */
function placeKey(style: ON_DimStyle, overrides: DimStyleOverrides): string {
  const entries = overrideEntries(differingFrom(style, { ...overrides, font: undefined }));
  const font = oldFontKey(overrides.font ?? style.font);
  return JSON.stringify([style.id, font, entries.sort(([a], [b]) => (a < b ? -1 : 1))]);
}

/** The tables of the file being written. In an old file they grow by the fonts and styles that annotations need. */
export class TargetContext extends SettingsContext implements DraftingContext {
  /** What follows the model's own entries. */
  readonly addedStyles: ON_DimStyle[] = [];
  readonly addedFonts: ON_TextStyle[] = [];
  readonly #model: ONX_Model;
  readonly #source: SourceContext | undefined;
  #styles: ON_DimStyle[] | undefined;
  #fonts: ON_Font[] | undefined;
  #current: ON_DimStyle | undefined;
  #stylePositions: Map<string, number> | undefined;

  /** @param source The file that was read, if the target has its version. */
  constructor(model: ONX_Model, source: SourceContext | undefined) {
    super();
    this.#model = model;
    this.#source = source;
  }

  protected override get settings(): ON_3dmSettings {
    return this.#model.settings;
  }

  /** False for a style that reading the target will supply again. */
  isStored(style: ON_DimStyle): boolean {
    return !this.#source?.impliedStyles.some((implied) => implied.id === style.id && deepEqual(implied, style));
  }

  get styles(): ON_DimStyle[] {
    this.#styles ??= [...this.#model.dimStyles].filter((style) => this.isStored(style));
    return this.#styles;
  }

  get lacksStyles(): boolean {
    return this.#model.dimStyles.size === 0;
  }

  get fonts(): ON_Font[] {
    this.#fonts ??= [...this.#model.textStyles].map(({ font }) => font);
    return this.#fonts;
  }

  get current(): ON_DimStyle {
    const { dimStyles, settings } = this.#model;
    this.#current ??=
      dimStyles.byIndex(settings.currentDimStyleIndex) ?? [...dimStyles].find(hasNoParent) ?? defaultDimStyle();
    return this.#current;
  }

  styleById(id: ON_UUID): ON_DimStyle | undefined {
    return this.#model.dimStyles.byId(id);
  }

  uneditedStyle(style: ON_DimStyle): ON_DimStyle | undefined {
    return this.addedStyles.includes(style)
      ? style
      : this.#model.file?.setup.context.get(DRAFTING)?.styleById(style.id);
  }

  placeFont(font: ON_Font): number {
    const key = oldFontKey(font);
    const position = this.fonts.findIndex((other) => oldFontKey(other) === key);
    if (position >= 0) return position;
    const index = this.fonts.push(font) - 1;
    const id = this.#freeId(4, index, (taken) => this.#model.textStyles.byId(taken));
    // What the font loses is reported by the style or annotation that has it.
    const kept = keptFont(font);
    this.addedFonts.push(new ON_TextStyle({ id, index, name: font.postScriptName || font.familyName, font: kept }));
    return index;
  }

  placeStyle(style: ON_DimStyle, overrides: DimStyleOverrides): number {
    this.#stylePositions ??= new Map(
      this.styles
        .map((entry, position) => {
          const parent = hasNoParent(entry) ? undefined : this.styleById(entry.parentId);
          return [parent ? placeKey(parent, flaggedSettings(entry)) : placeKey(entry, {}), position] as const;
        })
        .reverse(),
    );
    const key = placeKey(style, overrides);
    const known = this.#stylePositions.get(key);
    if (known !== undefined) return known;

    const parent = key === placeKey(style, {}) ? undefined : this.styles[this.placeStyle(style, {})];
    const index = this.styles.length;
    const added = parent ? overrideStyleOf(style, parent.id, overrides) : style.clone();
    const name = parent ? `*${parent.name} ${index}` : style.name;
    // Files may not use the ids of built-in styles.
    if (!this.styleById(added.id)) {
      added.id = this.#freeId(3, index, (taken) => this.styleById(taken));
      added.name = this.#model.dimStyles.holderOf(name) ? `${name} (${index})` : name;
    }
    this.styles.push(Object.assign(added, { index, oldForm: undefined }));
    this.addedStyles.push(added);
    this.#stylePositions.set(key, index);
    return index;
  }

  /** An id for the entry at a position, which an earlier save may have given to another. */
  #freeId(kind: number, position: number, holderOf: (id: ON_UUID) => unknown): ON_UUID {
    let number = position;
    while (holderOf(standInId(kind, number))) number += 2 ** 20;
    return standInId(kind, number);
  }
}
