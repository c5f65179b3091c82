import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import {
  builtInDimStyle,
  DEFAULT_DIM_STYLE_ID,
  defaultDimStyle,
  INCH_DECIMAL_ID,
  MILLIMETER_SMALL_ID,
} from "../../geometry/annotations/built-in-styles";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import type { DraftingContext } from "../../geometry/annotations/drafting-context";
import { ON_Font, oldFontKey } from "../../geometry/annotations/font";
import { isImperial, standInId } from "../../geometry/annotations/old/convert-dim-style";
import { type LengthUnit, metersPerUnit } from "../../math/units";
import { nameKey, repairName } from "../../text/names";
import { type FileIndex, sourceTableOf } from "../file/file-index";
import type { ONX_Model } from "../model";
import { ON_3dmSettings } from "../settings/settings";
import { RECORDS } from "../settings/settings-records";

/** The part of a drafting context that comes from a model's settings. */
export abstract class SettingsContext {
  protected abstract get settings(): ON_3dmSettings;

  get unit(): LengthUnit {
    return this.settings.table.peek(RECORDS.units).unit;
  }

  get textScale(): number {
    const { annotationScaling, worldViewTextScale } = this.settings.table.peek(RECORDS.annotation);
    return annotationScaling ? positiveOrOne(worldViewTextScale) : 1;
  }

  get scalesStyles(): boolean {
    return this.settings.table.peek(RECORDS.annotation).modelSpaceScaling;
  }

  get rhino2Scale(): number {
    return positiveOrOne(this.settings.table.peek(RECORDS.annotation).dimensionScale);
  }
}

function positiveOrOne(factor: number): number {
  return factor > 0 && factor < 1e308 ? factor : 1;
}

export function hasNoParent(style: ON_DimStyle): boolean {
  return style.parentId === NIL_UUID;
}

/** Rhino 6 and later, saving for Rhino 5, make the font table from the styles, and read it back as no styles of its own. */
function isFromRhino6OrLater(stamp: number): boolean {
  if (stamp >= 2 ** 31) return true;
  return stamp % 10 > 5 && stamp >= (stamp % 10 === 9 ? 201701010 : 201608150);
}

interface Styles {
  readonly stored: ON_DimStyle[];
  readonly implied: ON_DimStyle[];
  readonly byId: Map<ON_UUID, ON_DimStyle>;
  readonly ofFont: ON_DimStyle[];
  readonly current: ON_DimStyle;
}

/** The styles, fonts and settings as the file holds them. Each is decoded when first needed, apart from the model's. */
export class SourceContext extends SettingsContext implements DraftingContext {
  readonly #model: ONX_Model;
  #settings: ON_3dmSettings | undefined;
  #fonts: ON_Font[] | undefined;
  #styles: Styles | undefined;

  constructor(model: ONX_Model) {
    super();
    this.#model = model;
  }

  protected override get settings(): ON_3dmSettings {
    const file = this.#model.file as FileIndex;
    this.#settings ??= ON_3dmSettings.fromSource(sourceTableOf(file, "settings")?.records() ?? [], file.setup);
    return this.#settings;
  }

  get fonts(): readonly ON_Font[] {
    this.#fonts ??= this.#model.textStyles.sourceComponents().map(({ font }) => font);
    return this.#fonts;
  }

  get styles(): readonly ON_DimStyle[] {
    return this.#load().stored;
  }

  /** The styles that an old file lacks and its annotations need: one for each font without one, and at least one. */
  get impliedStyles(): readonly ON_DimStyle[] {
    return this.#model.archiveVersion < 60 ? this.#load().implied : [];
  }

  get current(): ON_DimStyle {
    return this.#load().current;
  }

  styleById(id: ON_UUID): ON_DimStyle | undefined {
    return this.#load().byId.get(id);
  }

  styleOfFont(position: number): ON_DimStyle | undefined {
    return this.#load().ofFont[position];
  }

  #load(): Styles {
    if (this.#styles) return this.#styles;
    const stored = this.#model.dimStyles.sourceComponents();
    const visible = stored.filter(hasNoParent);
    const byId = new Map(stored.toReversed().map((style) => [style.id, style]));
    const implied: ON_DimStyle[] = [];
    const nameCounts = new Map(stored.map(({ name }) => [nameKey(name), 1]));
    const firstIndex = stored.reduce((next, { index }) => Math.max(next, index + 1), 0);
    const imply = (style: ON_DimStyle, name: string): ON_DimStyle => {
      const count = nameCounts.get(nameKey(name)) ?? 0;
      nameCounts.set(nameKey(name), count + 1);
      style.name = count > 0 ? `${name} ${String(count).padStart(2, "0")}` : name;
      style.index = firstIndex + implied.length;
      style.id = standInId(2, style.index);
      byId.set(style.id, style);
      implied.push(style);
      return style;
    };

    this.settings.useTables(() => ({ byId: (id) => byId.get(id), byIndex: () => undefined }));
    const { currentDimStyleIndex } = this.settings;
    let current = visible.find(({ index }) => index === currentDimStyleIndex) ?? visible[0];
    if (!current) {
      const id = isImperial(this.unit)
        ? INCH_DECIMAL_ID
        : metersPerUnit(this.unit)
          ? MILLIMETER_SMALL_ID
          : DEFAULT_DIM_STYLE_ID;
      current = builtInDimStyle(id) as ON_DimStyle;
      if (this.#model.archiveVersion < 60) imply(current, current.name);
    }
    const ofFont = isFromRhino6OrLater(this.#model.openNurbsVersion)
      ? []
      : this.#stylesOfFonts([...visible, ...implied], imply);
    this.#styles = { stored, implied, byId, ofFont, current };
    return this.#styles;
  }

  /** An old text has a font and no style. It gets the style with that font whose scale is nearest to the text's. */
  #stylesOfFonts(styles: ON_DimStyle[], imply: (style: ON_DimStyle, name: string) => ON_DimStyle): ON_DimStyle[] {
    const gap = (style: ON_DimStyle): number => Math.abs(style.dimScale - this.textScale);
    const farthestFirst = styles.toSorted((a, b) => gap(a) - gap(b)).reverse();
    const byFont = new Map(farthestFirst.map((style) => [oldFontKey(style.font), style]));
    return this.fonts.map((font) => {
      const key = oldFontKey(font);
      let style = byFont.get(key);
      if (!style) {
        const name = key === oldFontKey(new ON_Font()) ? "Arial Regular" : repairName(font.windowsName) || "Font";
        const unit = isImperial(this.unit) ? "inches" : "millimeters";
        style = imply(Object.assign(defaultDimStyle(), { font, dimScale: this.textScale, unit }), name);
        byFont.set(key, style);
      }
      return style;
    });
  }
}
