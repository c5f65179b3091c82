import { type FocalBlur, ON_3dmView, ON_DetailView } from "../../index";
import { withFields } from "../core/fields";
import { Handle, livePlace, unwrap, wrapPlace } from "../core/handle";
import { shownPath } from "../core/paths";
import { text, toInteger, toNumber } from "../core/values";
import type { ViewportInfo } from "./viewport";

function blur({ inner }: ViewInfo, change: Partial<FocalBlur>): void {
  inner.focalBlur = { ...inner.focalBlur, ...change };
}

/** A view. A table hands out copies, so put one back with `set`. */
export class ViewInfo extends withFields(Handle<ON_3dmView>, { name: text }) {
  constructor() {
    super(new ON_3dmView());
  }

  get wallpaperName(): string {
    return shownPath(this.inner.wallpaper.file.fullPath);
  }

  get showWallpaperInGrayScale(): boolean {
    return this.inner.wallpaper.grayscale;
  }

  set showWallpaperInGrayScale(isGray: boolean) {
    this.inner.wallpaper.grayscale = !!isGray;
  }

  get wallpaperHidden(): boolean {
    return this.inner.wallpaper.hidden;
  }

  set wallpaperHidden(isHidden: boolean) {
    this.inner.wallpaper.hidden = !!isHidden;
  }

  get focalBlurDistance(): number {
    return this.inner.focalBlur.distance;
  }

  set focalBlurDistance(distance: number) {
    blur(this, { distance: toNumber(distance) });
  }

  get focalBlurAperture(): number {
    return this.inner.focalBlur.aperture;
  }

  set focalBlurAperture(aperture: number) {
    blur(this, { aperture: toNumber(aperture) });
  }

  get focalBlurJitter(): number {
    return this.inner.focalBlur.jitter;
  }

  set focalBlurJitter(jitter: number) {
    blur(this, { jitter: toNumber(jitter) });
  }

  get focalBlurSampleCount(): number {
    return this.inner.focalBlur.sampleCount;
  }

  set focalBlurSampleCount(count: number) {
    blur(this, { sampleCount: toInteger(count) });
  }

  getViewport(): ViewportInfo {
    const view = this.inner;
    return wrapPlace(
      "ViewportInfo",
      livePlace(
        () => view.viewport,
        (viewport) => (view.viewport = viewport),
      ),
    );
  }

  setViewport(viewport?: ViewportInfo): void {
    this.inner.viewport = unwrap("ViewportInfo", viewport).clone();
  }
}

/** A view has no `clone()`, but a detail that holds it has. */
export function copyOfView(view: ON_3dmView): ON_3dmView {
  return Object.assign(new ON_DetailView(), { view }).clone().view;
}
