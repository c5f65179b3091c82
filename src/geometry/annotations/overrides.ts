import { UNSET_INDEX } from "../../archive/model-component";
import { deepEqual } from "../../archive/structural";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { DimStyleOverrides, ON_DimStyle } from "./dim-style";
import { type SettingName, settingNumbers } from "./dim-style-fields";

const FLAG_COUNT = 115;

/** The overrides that hold a value, as pairs. */
export function overrideEntries(overrides: DimStyleOverrides): [SettingName, unknown][] {
  return Object.entries(overrides).filter(([, value]) => value !== undefined) as [SettingName, unknown][];
}

/** A copy of a style with some settings replaced. */
export function withOverrides(style: ON_DimStyle, overrides: DimStyleOverrides): ON_DimStyle {
  return Object.assign(style.clone(), Object.fromEntries(overrideEntries(overrides)));
}

/** The settings that a style with a parent flags as its own. */
export function flaggedSettings(style: ON_DimStyle): DimStyleOverrides {
  const flagged = [...settingNumbers()].filter(([, number]) => style.overrideFlags?.[number]);
  return Object.fromEntries(flagged.map(([name]) => [name, style[name]]));
}

/** Those of the settings that are not the style's own. */
export function differingFrom(style: ON_DimStyle, settings: DimStyleOverrides): DimStyleOverrides {
  return Object.fromEntries(overrideEntries(settings).filter(([name, value]) => !deepEqual(value, style[name])));
}

/** The flags for these overrides. Flags of `previous` that belong to no setting stay. */
export function flagsFor(overrides: DimStyleOverrides, previous?: Uint8Array): Uint8Array {
  const flags = new Uint8Array(Math.max(FLAG_COUNT, previous?.length ?? 0));
  flags.set(previous ?? []);
  for (const [name, number] of settingNumbers()) flags[number] = Number(overrides[name] !== undefined);
  return flags;
}

/** The nameless style in which files hold overrides. `base` gives the values of the other settings. */
export function overrideStyleOf(base: ON_DimStyle, parentId: ON_UUID, overrides: DimStyleOverrides): ON_DimStyle {
  const overrideFlags = flagsFor(overrides, base.parentId === NIL_UUID ? undefined : base.overrideFlags);
  const style = withOverrides(base, overrides);
  if (base.parentId === NIL_UUID) Object.assign(style, { userData: [], userStrings: [] });
  return Object.assign(style, { id: NIL_UUID, index: UNSET_INDEX, name: "", parentId, overrideFlags });
}
