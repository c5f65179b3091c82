import { ON_InstanceRef, ON_Point, ONX_Model, read3dm, write3dm } from "../../src";

/** One kind of thing that a model holds many of. */
interface Kind {
  add(model: ONX_Model, i: number): string;
  find(model: ONX_Model, id: string, i: number): unknown;
  /** Removes the things with these ids, in the way that the manual advises. */
  remove(model: ONX_Model, ids: string[]): void;
}

const point = (i: number): ON_Point => new ON_Point({ location: [i, 0, 0] });

const KINDS: Record<string, Kind> = {
  objects: {
    add: (model, i) => model.objects.add(point(i), { name: `Thing ${i}` }).id,
    find: (model, id) => model.objects.byId(id),
    remove(model, ids) {
      for (const id of ids) model.objects.remove(model.objects.byId(id) ?? []);
    },
  },
  layers: {
    add(model, i) {
      const { id, index } = model.layers.add({ name: `Thing ${i}` });
      if (i % 2 === 0) model.objects.add(point(i), { layerIndex: index });
      return id;
    },
    find: (model, id, i) => model.layers.byId(id) && model.layers.byName(`Thing ${i}`),
    remove: ({ layers }, ids) => layers.remove(ids.flatMap((id) => layers.byId(id) ?? [])),
  },
  definitions: {
    add(model, i) {
      const member = model.objects.add(point(i), { mode: "definition-member" });
      const { id } = model.instanceDefinitions.add({ name: `Thing ${i}`, memberIds: [member.id] });
      if (i % 2 === 0) model.objects.add(new ON_InstanceRef({ definitionId: id }));
      return id;
    },
    find: ({ instanceDefinitions: blocks }, id, i) => blocks.byId(id) && blocks.byName(`Thing ${i}`),
    remove: ({ instanceDefinitions: blocks }, ids) => blocks.remove(ids.flatMap((id) => blocks.byId(id) ?? [])),
  },
};

/** The CPU time of each step, in milliseconds. */
function timeSteps(kind: Kind, count: number): Map<string, number> {
  const times = new Map<string, number>();
  const timed = <T>(step: string, run: () => T): T => {
    const before = process.cpuUsage();
    const result = run();
    const { user, system } = process.cpuUsage(before);
    times.set(step, (user + system) / 1000);
    return result;
  };
  const made = new ONX_Model();
  const ids = timed("add", () => Array.from({ length: count }, (_, i) => kind.add(made, i)));
  const bytes = timed("save new", () => write3dm(made));
  const model = read3dm(bytes);
  if (!timed("look up", () => ids.every((id, i) => kind.find(model, id, i)))) throw new Error("A look-up failed.");
  const unused = ids.filter((_, i) => i % 2 === 1);
  timed("remove half", () => kind.remove(model, unused));
  timed("save edited", () => write3dm(model));
  return times;
}

/** Rows of a table: each step at `count` things and at ten times as many, as the median of three runs. */
export function* scalingRows(count: number): Iterable<string[]> {
  for (const [name, kind] of Object.entries(KINDS)) {
    timeSteps(kind, count);
    const runs = [count, 10 * count].map((size) => [0, 1, 2].map(() => timeSteps(kind, size)));
    for (const step of runs[0][0].keys()) {
      const [few, many] = runs.map((times) => times.map((run) => run.get(step) ?? 0).sort((a, b) => a - b)[1]);
      yield [name, step, few.toFixed(0), many.toFixed(0), (many / few).toFixed(1)];
    }
  }
}
