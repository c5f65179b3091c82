import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import { nameKey } from "../../text/names";
import { ComponentTable } from "./component-table";
import type { ON_Layer } from "./layer";
import { MultiMap } from "./multi-map";

const SEPARATOR = "::";

/** A model's layers. Two may share a name under different parents, so a name here is a full path: `Walls::Doors`. */
export class LayerTable extends ComponentTable<ON_Layer> {
  readonly #children = new MultiMap<ON_UUID, ON_Layer>();

  /** The layer with this full path. */
  override byName(path: string): ON_Layer | undefined {
    checkString(path, "path");
    let layer: ON_Layer | undefined;
    for (const name of path.split(SEPARATOR)) {
      layer = this.byScopedName(layer?.id ?? NIL_UUID, name);
      // Files from before there were sublayers may have the separator inside a name.
      if (!layer) return this.byScopedName(NIL_UUID, path);
    }
    return layer;
  }

  /** A layer's full path. */
  pathOf(layer: ON_Layer): string {
    return [layer, ...this.ancestorsOf(layer)]
      .map(({ name }) => name)
      .reverse()
      .join(SEPARATOR);
  }

  /** A layer's parent, its parent's parent and so on. */
  ancestorsOf(layer: ON_Layer): ON_Layer[] {
    checkType(layer, "layer", "ON_Layer");
    // A set, because a damaged file's layers may form a ring.
    const chain = new Set([layer]);
    for (let parent = this.byId(layer.parentId); parent && !chain.has(parent); parent = this.byId(parent.parentId))
      chain.add(parent);
    return [...chain].slice(1);
  }

  /** The layers directly under a layer, or without one the top-level layers. */
  childrenOf(layer?: ON_Layer): ON_Layer[] {
    if (layer !== undefined) checkType(layer, "layer", "ON_Layer");
    return layer ? this.#childrenOfId(layer.id) : [...this].filter(({ parentId }) => !this.byId(parentId));
  }

  /** Returns the layer with this full path, adding it and its parents where they are missing. */
  ensurePath(path: string): ON_Layer {
    checkString(path, "path");
    const names = path.split(SEPARATOR);
    if (names.includes("")) throw new OpenNurbsError("invalid-argument", `The layer path "${path}" has an empty name.`);
    let layer: ON_Layer | undefined;
    let depth = 0;
    for (; depth < names.length; depth++) {
      const child: ON_Layer | undefined = this.holderOf(names[depth], layer?.id ?? NIL_UUID);
      if (!child) break;
      layer = child;
    }
    for (const name of names.slice(depth).map((missing) => this.checkedName(missing)))
      layer = this.add({ name, parentId: layer?.id ?? NIL_UUID });
    return layer as ON_Layer;
  }

  #childrenOfId(id: ON_UUID): ON_Layer[] {
    this.load();
    return this.#children.all(id);
  }

  /** @internal */
  protected override get watchedFields(): readonly string[] {
    return ["id", "index", "name", "parentId"];
  }

  /** @internal */
  protected override scopeOf(layer: ON_Layer): string {
    return layer.parentId;
  }

  /** @internal */
  protected override isKnownById(layer: ON_Layer): boolean {
    return this.#children.first(layer.id) !== undefined;
  }

  /** @internal */
  protected override check(layer: ON_Layer): void {
    super.check(layer);
    if (layer.name.includes(SEPARATOR)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `"${layer.name}" cannot name one layer. For a path, use layers.ensurePath().`,
      );
    }
  }

  /** @internal */
  protected override checkParent(layer: ON_Layer, isNew: boolean): void {
    if (layer.parentId === NIL_UUID) return;
    const parent = this.byId(layer.parentId);
    const isOwnAncestor = !isNew && [layer, ...this.ancestorsOf(layer)].some(({ parentId }) => parentId === layer.id);
    if (isOwnAncestor) throw new OpenNurbsError("cycle", `The layer "${layer.name}" cannot lie under itself.`);
    if (!parent)
      throw new OpenNurbsError("not-found", `There is no layer ${layer.parentId} to be the parent of "${layer.name}".`);
  }

  /** @internal */
  protected override checkReplacement(removed: readonly ON_Layer[], replacement: ON_Layer): void {
    super.checkReplacement(removed, replacement);
    const gone = new Set(removed);
    if (this.ancestorsOf(replacement).some((layer) => gone.has(layer))) {
      throw new OpenNurbsError("cycle", `The layer "${replacement.name}" cannot replace a layer that it lies under.`);
    }
    const names = new Set<string>();
    for (const { name } of [replacement, ...removed]
      .flatMap((layer) => this.childrenOf(layer))
      .filter((child) => !gone.has(child))) {
      if (names.has(nameKey(name)))
        throw new OpenNurbsError("conflict", `The layer "${replacement.name}" would get two sublayers "${name}".`);
      names.add(nameKey(name));
    }
  }

  /** @internal */
  protected override key(layer: ON_Layer): void {
    super.key(layer);
    this.#children.add(layer.parentId, layer);
  }

  /** @internal */
  protected override unkey(layer: ON_Layer): void {
    super.unkey(layer);
    this.#children.delete(layer.parentId, layer);
  }
}
