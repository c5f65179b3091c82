import { checkNumber } from "../../checks/values";
import { type ON_Color, rgba } from "../../math/color";

// The constants are those of openNURBS, so that both give the same light.
/** Red, green and blue, in micrometres. */
const WAVELENGTHS = [0.6, 0.56, 0.44];
/** The second radiation constant of Planck's law, in micrometre kelvins. */
const RADIATION = 14388;
const WHITE_KELVINS = 5000;
const NOON_KELVINS = 5300;
const HORIZON_KELVINS = 500;
const TWILIGHT_DEGREES = 3;
const NIGHT = [0, 0, 64];

/** The colour of sunlight, for a sun that stands this many degrees above the horizon. */
export function sunColor(altitude: number): ON_Color {
  checkNumber(altitude, "altitude");
  const kelvins = Math.min(NOON_KELVINS, HORIZON_KELVINS + 30 * Math.max(0, altitude) ** 1.5);
  const glow = WAVELENGTHS.map(
    (length) => Math.expm1(RADIATION / length / WHITE_KELVINS) / Math.expm1(RADIATION / length / kelvins),
  );
  const dusk = Math.min(1, Math.max(0, -altitude / TWILIGHT_DEGREES));
  const [r, g, b] = glow.map((part, i) =>
    Math.floor((1 - dusk) * 255.5 * (part / Math.max(...glow)) ** 0.15 + dusk * NIGHT[i]),
  );
  return rgba(r, g, b);
}
