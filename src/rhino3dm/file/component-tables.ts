import {
  type ComponentTable,
  looseBoundingBox,
  NIL_UUID,
  ON_InstanceDefinition,
  type ON_Layer,
  type ON_ModelComponent,
  ON_Xform,
  type ONX_Model,
  OpenNurbsError,
  transformAttributes,
  transformGeometry,
} from "../../index";
import type { ObjectAttributes } from "../components/attributes";
import type { DimensionStyle } from "../components/dimension-style";
import { Layer } from "../components/layer";
import { builtInLinetype, type Linetype } from "../components/linetype";
import type { Material } from "../components/material";
import type { Bitmap, Group, InstanceDefinition } from "../components/small-components";
import { attempt, Handle, NULL, unwrap, wrap, wrapPlace } from "../core/handle";
import { type Color, toId, toPoint, toText } from "../core/values";
import { times } from "../core/vectors";
import type { GeometryBase } from "../geometry/geometry-base";
import { unionOf } from "../shapes/bounding-box";
import { addOwn, copyOfAttributes, copyOfGeometry, type File3dmObject } from "./object-table";
import { pendingOf, type TableName } from "./pending";

type Wrapped = "Layer" | "Material" | "Linetype" | "Group" | "Bitmap" | "DimensionStyle" | "InstanceDefinition";
type Source = readonly [model: ONX_Model, table: TableName, wrapper: Wrapped];

const tableOf = ([model, name]: Source): ComponentTable<ON_ModelComponent> => model[name];

function entryOf<Wrapper>([model, , wrapper]: Source, value: ON_ModelComponent | undefined): Wrapper {
  return value && !pendingOf(model).deleted.has(value) ? (wrapPlace(wrapper, { value, model }) as Wrapper) : NULL;
}

const NUMBERED_NAMES: Partial<Record<TableName, string>> = { layers: "Layer", groups: "Group" };

/** Adds an entry that nothing else holds, and returns its index. A name that is taken or missing gets a number. */
function addEntry(source: Source, entry: ON_ModelComponent): number {
  const name = entry.name || (NUMBERED_NAMES[source[1]] ?? "");
  const renumber = (): void => {
    entry.name = `${name} ${String(++pendingOf(source[0]).suffix).padStart(2, "0")}`;
  };
  if (name && !entry.name) renumber();
  for (;;) {
    try {
      return tableOf(source).add(entry).index;
    } catch (error) {
      if (!(error instanceof OpenNurbsError && error.code === "conflict")) throw error;
      renumber();
    }
  }
}

/** What the tables of entries share. `add` copies. Deleting an entry leaves the indices of the others as they are. */
export class EntryTable<Wrapper> extends Handle<Source> {
  get count(): number {
    const table = tableOf(this.inner);
    return table.size - [...pendingOf(this.inner[0]).deleted].filter((entry) => table.has(entry)).length;
  }

  get(index: number): Wrapper {
    return this.findIndex(index);
  }

  findIndex(index: number): Wrapper {
    return entryOf(this.inner, tableOf(this.inner).byIndex(Math.trunc(index)));
  }

  findId(id?: string): Wrapper {
    return entryOf(this.inner, tableOf(this.inner).byId(toId(id)));
  }
}

/** A table whose entries are added whole, and can be deleted. */
export class EditableTable<Wrapper> extends EntryTable<Wrapper> {
  add(entry: Wrapper): number {
    return addEntry(this.inner, (unwrap(this.inner[2], entry) as ON_ModelComponent).clone());
  }

  /** Without an id it does nothing. */
  override delete(id?: string): boolean {
    const entry = id === undefined ? undefined : (this.findId(id) as Handle<ON_ModelComponent> | null)?.inner;
    if (!entry) return false;
    pendingOf(this.inner[0]).deleted.add(entry);
    // This frees its name.
    entry.name = entry.id;
    return true;
  }
}

/** The layers. */
export class File3dmLayerTable extends EditableTable<Layer> {
  override add(layer: Layer): number {
    const [model] = this.inner;
    const { orphans, added } = pendingOf(model);
    const copy = unwrap("Layer", layer).clone();
    const { parentId } = copy;
    const waits = parentId !== NIL_UUID && !model.layers.byId(parentId);
    if (waits) copy.parentId = NIL_UUID;
    const index = addEntry(this.inner, copy);
    const own = model.layers.byIndex(index) as ON_Layer;
    added.add(own);
    if (waits) orphans.set(parentId, [...(orphans.get(parentId) ?? []), own]);
    for (const child of orphans.get(own.id) ?? []) child.parentId = own.id;
    orphans.delete(own.id);
    return index;
  }

  addLayer(name: string, color: Partial<Color>): number {
    return this.add(Object.assign(new Layer(), { name, color }));
  }

  findName(name: string, parentId = NIL_UUID): Layer {
    const { layers } = this.inner[0];
    const parent = layers.byId(toId(parentId));
    if (!parent && toId(parentId) !== NIL_UUID) return NULL;
    return entryOf(this.inner, layers.byName(parent ? `${layers.pathOf(parent)}::${toText(name)}` : name));
  }
}

/** The materials. */
export class File3dmMaterialTable extends EditableTable<Material> {
  findFromAttributes(attributes: ObjectAttributes): Material {
    const { materialSource, materialIndex, layerIndex } = unwrap("ObjectAttributes", attributes);
    return this.get(
      materialSource === "object" ? materialIndex : (this.inner[0].layers.byIndex(layerIndex)?.materialIndex ?? -1),
    );
  }
}

/** The linetypes. */
export class File3dmLinetypeTable extends EditableTable<Linetype> {
  override findIndex(index: number): Linetype {
    return index < 0 ? builtInLinetype(index) : super.findIndex(index);
  }

  findName(name: string): Linetype {
    return entryOf(this.inner, tableOf(this.inner).byName(name));
  }

  fromAttributes(attributes: ObjectAttributes): Linetype {
    const { linetypeSource, linetypeIndex, layerIndex } = unwrap("ObjectAttributes", attributes);
    return linetypeSource === "object" ? super.findIndex(linetypeIndex) : this.fromLayerIndex(layerIndex);
  }

  fromLayerIndex(index: number): Linetype {
    return super.findIndex(this.inner[0].layers.byIndex(index)?.linetypeIndex ?? -1);
  }
}

/** The groups. */
export class File3dmGroupTable extends EditableTable<Group> {
  /** It takes a group, or its id. */
  override delete(group?: Group | string): boolean {
    return super.delete(typeof group === "object" ? unwrap("Group", group).id : group);
  }

  deleteIndex(index: number): boolean {
    return this.delete(this.get(index)?.id);
  }

  deleteId(id: string): boolean {
    return this.delete(toText(id));
  }

  findName(name: string): Group {
    return entryOf(this.inner, tableOf(this.inner).byName(name));
  }

  groupMembers(index: number): File3dmObject[] {
    const [model] = this.inner;
    const members = [...model.objects].filter(({ attributes }) => attributes.groupIndices.includes(index));
    return members.map((object) => wrap("File3dmObject", object, model));
  }
}

/** The images of the bitmap table. */
export class File3dmBitmapTable extends EditableTable<Bitmap> {}

/** The styles of annotations. */
export class File3dmDimStyleTable extends EditableTable<DimensionStyle> {}

/** The blocks. */
export class File3dmInstanceDefinitionTable extends EntryTable<InstanceDefinition> {
  addInstanceDefinition(definition: InstanceDefinition): number {
    return addEntry(this.inner, unwrap("InstanceDefinition", definition).clone());
  }

  /** Makes a block of copies of the geometry, moved so that the base point is its origin. */
  add(
    name: string,
    description: string,
    url: string,
    urlTag: string,
    basePoint: number[],
    geometry: GeometryBase[],
    attributes: ObjectAttributes[] = [],
  ): number {
    const [model] = this.inner;
    const shift = ON_Xform.translation(times(toPoint(basePoint), -1));
    const members = geometry.map((shape, i) => {
      const own = transformAttributes(copyOfAttributes(attributes[i]), shift);
      Object.assign(own, {
        mode: "definition-member",
        visible: true,
        groupIndices: [],
        space: "model",
        viewportId: NIL_UUID,
      });
      return [transformGeometry(copyOfGeometry(shape), shift), own] as const;
    });
    if (members.length === 0) return -1;
    const boundingBox = unionOf(members.flatMap(([shape]) => attempt(() => looseBoundingBox(shape)) ?? []));
    const definition = new ON_InstanceDefinition({ name, description, url, urlTag, boundingBox, updateType: "static" });
    const index = addEntry(this.inner, definition);
    const { memberIds } = model.instanceDefinitions.byIndex(index) as ON_InstanceDefinition;
    for (const [shape, own] of members) memberIds.push(addOwn(model, shape, own).id);
    return index;
  }
}
