import { ON_Plane } from "../../index";
import { fromPlane, UNSET_POINT } from "../core/values";

/** A plane is a plain object. The class only makes them. */
export class Plane {
  declare origin: number[];
  declare xAxis: number[];
  declare yAxis: number[];
  declare zAxis: number[];

  static worldXY(): Plane {
    return fromPlane(ON_Plane.worldXY);
  }

  static worldYZ(): Plane {
    return fromPlane(ON_Plane.worldYZ);
  }

  static worldZX(): Plane {
    return fromPlane(ON_Plane.worldZX);
  }

  static unset(): Plane {
    return fromPlane({ origin: UNSET_POINT, xAxis: UNSET_POINT, yAxis: UNSET_POINT, zAxis: UNSET_POINT } as ON_Plane);
  }
}
