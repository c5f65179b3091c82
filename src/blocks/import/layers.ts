import { NIL_UUID } from "../../bytes/uuid";
import { dependenciesFirst } from "../../math/graph-order";
import { asNewCopy } from "../../model/rules/copies";
import { ON_Layer } from "../../model/tables/layer";
import { nameKey, repairName } from "../../text/names";
import { scaleLengths } from "../../transforms/units/scale-styles";
import type { Stage, StagedEntry } from "./stage";

/** Finds or plans the target's layer for each of the source's, by full path. */
export class LayerMatcher {
  readonly #stage: Stage;
  readonly #adapt: (copy: ON_Layer) => void;
  readonly #seen = new Set<ON_Layer>();
  readonly #planned = new Map<string, ON_Layer>();

  /** @param adapt Gives a new layer's own references the target's terms. */
  constructor(stage: Stage, adapt: (copy: ON_Layer) => void) {
    this.#stage = stage;
    this.#adapt = adapt;
  }

  match(layer: ON_Layer): StagedEntry {
    const stage = this.#stage;
    const parentsOf = ({ parentId }: ON_Layer): ON_Layer[] => [stage.source.layers.byId(parentId) ?? []].flat();
    for (const next of dependenciesFirst([layer], parentsOf, { seen: this.#seen })) {
      const [parent] = parentsOf(next);
      // Files from before there were sublayers may have the separator inside a name.
      const names = next.name.split("::").map(repairName).filter(Boolean);
      const name = names.pop() ?? "Layer";
      let parentId = (parent && stage.entryFor(parent)?.target.id) ?? NIL_UUID;
      for (const step of names) parentId = this.#under(parentId, step).target.id;
      this.#under(parentId, name, next);
    }
    return stage.entryFor(layer) as StagedEntry;
  }

  /** The layer of objects whose own is missing. */
  fallback(): StagedEntry {
    return this.#under(NIL_UUID, "Default");
  }

  #under(parentId: string, name: string, source?: ON_Layer): StagedEntry {
    const stage = this.#stage;
    const key = parentId + nameKey(name);
    const target = stage.target.layers.holderOf(name, parentId) ?? this.#planned.get(key);
    if (target) {
      const known = source ? undefined : stage.entriesAt(target)[0];
      return known ?? stage.record({ table: "layers", source, target, action: "reused" });
    }

    const copy = Object.assign(asNewCopy(source?.clone() ?? new ON_Layer()), { parentId: NIL_UUID });
    scaleLengths(copy, stage.units.factor);
    this.#adapt(copy);
    this.#planned.set(key, Object.assign(copy, { name, parentId }));
    return stage.add("layers", source, copy);
  }
}
