import { OpenNurbsError } from "../../errors";

export const DEFAULT_VALUES_NAME = "intensity";

/** The per-point data of a cloud. */
export interface Channels {
  points: Float64Array;
  normals: Float64Array | undefined;
  colors: Uint8Array | undefined;
  values: Float64Array | undefined;
  valuesName: string;
  extraValues: Map<string, Float64Array>;
}

/** Every scalar channel by name, `values` first. */
export function scalarFieldsOf({ values, valuesName, extraValues }: Channels): Map<string, Float64Array> {
  return new Map(values ? [[valuesName, values], ...extraValues] : extraValues);
}

/** The reverse of {@link scalarFieldsOf}. */
export function scalarChannels(
  fields: Iterable<[string, Float64Array]>,
): Pick<Channels, "values" | "valuesName" | "extraValues"> {
  const [first, ...others] = fields;
  return { values: first?.[1], valuesName: first?.[0] ?? DEFAULT_VALUES_NAME, extraValues: new Map(others) };
}

/** Says why the channels are not in step, if they are not. */
export function channelFault(cloud: Channels): string | undefined {
  const count = cloud.points.length / 3;
  if (!Number.isInteger(count))
    return `A cloud's points hold ${cloud.points.length} numbers, not three for each point.`;
  if (cloud.values && cloud.extraValues.has(cloud.valuesName)) {
    return `A cloud has two sets of values called "${cloud.valuesName}".`;
  }
  const fault = (name: string, numbers: ArrayLike<number> | undefined, width: number): string | undefined =>
    numbers && numbers.length !== width * count
      ? `A cloud of ${count} points needs ${width * count} numbers in its ${name}, but has ${numbers.length}.`
      : undefined;
  let found = fault("normals", cloud.normals, 3) ?? fault("colors (RGBA)", cloud.colors, 4);
  for (const [name, values] of scalarFieldsOf(cloud)) found ??= fault(`values "${name}"`, values, 1);
  return found;
}

/** Refuses a cloud whose channels are not in step. */
export function checkChannels(cloud: Channels): void {
  const fault = channelFault(cloud);
  if (fault) throw new OpenNurbsError("invalid-data", fault);
}
