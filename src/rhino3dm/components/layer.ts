import { NIL_UUID, ON_Layer, UNSET_COLOR } from "../../index";
import { CommonObject } from "../core/common-object";
import { withFields } from "../core/fields";
import { PLACE } from "../core/handle";
import { type Color, color, flag, fromColor, id, integer, name, number, readOnly, toColor, toId } from "../core/values";

/** The nil id stands for every viewport. */
const settingsFor = ({ viewportSettings }: ON_Layer, viewportId: string) =>
  viewportSettings.filter((settings) => [NIL_UUID, settings.viewportId].includes(toId(viewportId)));

/** A layer. */
export class Layer extends withFields(CommonObject<ON_Layer>, {
  name,
  id,
  index: readOnly(integer),
  parentLayerId: [id, "parentId"],
  igesLevel: integer,
  color,
  plotWeight: number,
  linetypeIndex: integer,
  renderMaterialIndex: [integer, "materialIndex"],
  visible: flag,
  locked: flag,
  expanded: flag,
}) {
  constructor() {
    super(new ON_Layer());
  }

  get fullPath(): string {
    const layers = this[PLACE].model?.layers;
    return layers?.has(this.inner) ? layers.pathOf(this.inner) : this.name;
  }

  /** The colour on screen, if it has none for print. */
  get plotColor(): Partial<Color> {
    const own = fromColor(this.inner.plotColor);
    return `${Object.values(own)}` === `${Object.values(UNSET_COLOR)}` ? this.color : own;
  }

  set plotColor(color: Partial<Color>) {
    this.inner.plotColor = toColor(color);
  }

  hasPerViewportSettings(viewportId: string): boolean {
    return settingsFor(this.inner, viewportId).length > 0;
  }

  deletePerViewportSettings(viewportId: string): void {
    const gone = settingsFor(this.inner, viewportId);
    this.inner.viewportSettings = this.inner.viewportSettings.filter((settings) => !gone.includes(settings));
  }

  perViewportColor(viewportId: string): Color {
    const own = toId(viewportId) === NIL_UUID ? undefined : settingsFor(this.inner, viewportId)[0]?.color;
    return fromColor(own ?? this.inner.color);
  }

  setPerViewportColor(viewportId: string, color: Partial<Color>): void {
    const [layer, own] = [this.inner, toColor(color)];
    if (toId(viewportId) === NIL_UUID) {
      this.deletePerViewportColor(NIL_UUID);
      layer.color = own;
    } else if (this.hasPerViewportSettings(viewportId)) settingsFor(layer, viewportId)[0].color = own;
    else layer.viewportSettings.push({ viewportId: toId(viewportId), color: own });
  }

  deletePerViewportColor(viewportId: string): void {
    for (const settings of settingsFor(this.inner, viewportId)) delete settings.color;
    const saysSomething = (settings: object): boolean =>
      Object.values(settings).filter((value) => value !== undefined).length > 1;
    this.inner.viewportSettings = this.inner.viewportSettings.filter(saysSomething);
  }

  /** Files have one switch for both. As in openNURBS, the persistent one counts only for a hidden or locked sublayer. */
  getPersistentVisibility(): boolean {
    return this.visible;
  }

  setPersistentVisibility(isVisible?: boolean): void {
    if (this.parentLayerId !== NIL_UUID && isVisible) this.visible = true;
  }

  unsetPersistentVisibility(): void {}

  getPersistentLocking(): boolean {
    return this.locked;
  }

  setPersistentLocking(isLocked?: boolean): void {
    if (this.parentLayerId !== NIL_UUID && !isLocked) this.locked = false;
  }

  unsetPersistentLocking(): void {}
}
