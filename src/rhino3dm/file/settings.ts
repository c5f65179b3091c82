import {
  type EarthCoordinateSystem,
  type LengthUnit,
  metersPerUnit,
  modelCompass,
  modelToEarthXform,
  type ON_3dmSettings,
  type ON_3dmUnitsAndTolerances,
  ON_EarthAnchorPoint,
  type ONX_Model,
  UNSET_VALUE,
} from "../../index";
import { choice } from "../core/enumeration";
import { type Properties, withFields } from "../core/fields";
import { attempt, Handle, PLACE, unwrap, wrap } from "../core/handle";
import { type Form, fromPlane, number, point, scaled, text, toNumber } from "../core/values";
import { DEGREES, isSet } from "../core/vectors";
import { BasepointZero, UnitSystem } from "../enums";
import type { RenderSettings } from "../render/render-settings";
import { Plane } from "../shapes/plane";
import { fromXform, Transform } from "../shapes/transform";

const unit = choice<"UnitSystem", LengthUnit>(
  UnitSystem,
  "none microns millimeters centimeters meters kilometers microinches mils inches feet miles custom angstroms nanometers decimeters dekameters hectometers megameters gigameters yards printer-points printer-picas nautical-miles astronomical-units light-years parsecs unset=255",
);

const TOLERANCES = {
  AbsoluteTolerance: [number, "absoluteTolerance"],
  AngleToleranceRadians: [number, "angleTolerance"],
  AngleToleranceDegrees: [scaled(DEGREES), "angleTolerance"],
  RelativeTolerance: [number, "relativeTolerance"],
  UnitSystem: [unit, "unit"],
} as const;

type Tolerances = {
  -readonly [Name in keyof typeof TOLERANCES as `${"model" | "page"}${Name}`]: Properties<typeof TOLERANCES>[Name];
};

const anchor: Form<ON_EarthAnchorPoint, EarthAnchorPoint> = {
  give: (value) => wrap("EarthAnchorPoint", new ON_EarthAnchorPoint({ ...value })),
  take: (value) => new ON_EarthAnchorPoint({ ...unwrap("EarthAnchorPoint", value) }),
};

/** The settings of a file. */
export class File3dmSettings extends withFields(
  Handle as new (
    value?: ON_3dmSettings,
  ) => Handle<ON_3dmSettings> & Tolerances,
  {
    modelUrl: text,
    modelBasePoint: point,
    earthAnchorPoint: [anchor, "earthAnchor"],
  },
) {
  static {
    for (const space of ["model", "page"] as const) {
      for (const [name, [form, key]] of Object.entries<
        readonly [Form<unknown, unknown>, keyof ON_3dmUnitsAndTolerances]
      >(TOLERANCES)) {
        Object.defineProperty(File3dmSettings.prototype, space + name, {
          configurable: true,
          get(this: File3dmSettings) {
            return form.give(this.inner[`${space}Units`][key]);
          },
          set(this: File3dmSettings, value: unknown) {
            const units = Object.assign(this.inner[`${space}Units`], { [key]: form.take?.(value) });
            if (key === "unit" && units.unit !== "custom") units.metersPerUnit = metersPerUnit(units.unit) ?? 1;
          },
        });
      }
    }
  }

  renderSettings(): RenderSettings {
    const model = this[PLACE].model as ONX_Model;
    return wrap("RenderSettings", model.settings.render, model);
  }
}

const degrees: Form<number | undefined, number> = {
  give: (value) => value ?? UNSET_VALUE,
  take: (value) => (isSet(toNumber(value)) ? Number(value) : undefined),
};

/** Where the model lies on the earth. The settings hand out a copy, so assign it back. */
export class EarthAnchorPoint extends withFields(Handle<ON_EarthAnchorPoint>, {
  earthBasepointLatitude: [degrees, "latitude"],
  earthBasepointLongitude: [degrees, "longitude"],
  earthBasepointElevation: [number, "elevation"],
  earthBasepointElevationZero: [
    choice<"BasepointZero", EarthCoordinateSystem>(BasepointZero, "ground-level=1 mean-sea-level center-of-earth"),
    "coordinateSystem",
  ],
  modelBasePoint: [point, "modelPoint"],
  modelNorth: point,
  modelEast: point,
  name: text,
  description: text,
}) {
  earthLocationIsSet(): boolean {
    return this.inner.latitude !== undefined && this.inner.longitude !== undefined;
  }

  getModelCompass(): Plane {
    return attempt(() => fromPlane(modelCompass(this.inner))) ?? Plane.unset();
  }

  getModelToEarthTransform(system: UnitSystem): Transform {
    return fromXform(attempt(() => modelToEarthXform(this.inner, unit.take(system)))) ?? Transform.unset();
  }
}
