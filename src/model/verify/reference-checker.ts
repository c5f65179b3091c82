import { chunkPathNames } from "../../archive/chunk";
import type { Excerpt } from "../../archive/chunk-reader";
import type { ON_ModelComponent } from "../../archive/model-component";
import type { ON_UUID } from "../../bytes/uuid";
import type { WarningCode } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { nodesOnCycles } from "../../math/graph-order";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ComponentTableName } from "../file/table-kinds";
import { TABLE_KINDS } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import { type ReferencedTable, visitReferences } from "../references/references";
import { describeComponent } from "../tables/component-records";
import { ON_InstanceDefinition } from "../tables/instance-definition";
import { ON_Layer } from "../tables/layer";
import type { Findings, Severity } from "./report";
import { type Finding, RuleChecker } from "./rule-checker";

/** A record, as findings name it. */
interface Subject {
  readonly name: string;
  readonly record: Excerpt;
}

/** Checks what records say about each other. It must be shown all components before any object. */
export class ReferenceChecker {
  readonly #findings: Findings;
  readonly #model: ONX_Model;
  readonly #rules = new RuleChecker();
  /** The indices and ids in each table. */
  readonly #keys = new Map<ReferencedTable, Set<number | ON_UUID>>();
  readonly #incomplete = new Set<ReferencedTable>();
  readonly #postponed: (() => void)[] = [];
  /** Layers and blocks by id, and what each lies under or contains. */
  readonly #subjects = new Map<ON_UUID, Subject>();
  readonly #parents = new Map<ON_UUID, ON_UUID[]>();
  readonly #nested = new Map<ON_UUID, Set<ON_UUID>>();
  /** The blocks that list each member, until it is met. */
  readonly #awaited = new Map<ON_UUID, ON_UUID[]>();

  constructor(findings: Findings, model: ONX_Model) {
    this.#model = model;
    this.#findings = findings;
  }

  /** A table has a record that could not be read, so nothing can be called missing from it. */
  markIncomplete(table: ReferencedTable): void {
    this.#incomplete.add(table);
  }

  addComponent(table: ComponentTableName, component: ON_ModelComponent, record: Excerpt): void {
    const { id, index } = component;
    const subject = { name: describeComponent(TABLE_KINDS[table].noun, component), record };
    this.#warn(subject, this.#rules.component(table, component));
    const keys = this.#keys.get(table) ?? new Set();
    if (keys.has(id)) this.#report("warnings", "duplicate-id", subject, `has the id ${id}, as an earlier one does`);
    if (keys.has(index))
      this.#report("warnings", "duplicate-index", subject, `has the index ${index}, as an earlier one does`);
    this.#keys.set(table, keys.add(id).add(index));
    if (component instanceof ON_Layer) {
      this.#subjects.set(id, subject);
      this.#parents.set(id, [component.parentId]);
    } else if (component instanceof ON_InstanceDefinition) {
      this.#subjects.set(id, subject);
      this.#nested.set(id, new Set());
      // The members of a linked block are in another file.
      if (component.updateType === "linked") return;
      for (const member of component.memberIds) this.#awaited.set(member, [...(this.#awaited.get(member) ?? []), id]);
    }
    visitReferences(component, (to, target, field, weak) => {
      if (!weak) this.#postponed.push(() => this.#checkTarget(subject, to, target, field));
    });
  }

  addObject(id: ON_UUID, attributes: ON_3dmObjectAttributes | undefined, geometry: ON_Geometry, record: Excerpt): void {
    const subject = { name: `object ${id}`, record };
    this.#warn(subject, this.#rules.object(id, attributes, geometry));
    for (const holder of attributes ? [attributes, geometry] : [geometry]) {
      visitReferences(holder, (table, target, field, weak) => {
        if (!weak) this.#checkTarget(subject, table, target, field);
      });
    }
    const owners = this.#awaited.get(id);
    this.#awaited.delete(id);
    if (geometry.type === "ON_InstanceRef")
      for (const owner of owners ?? []) this.#nested.get(owner)?.add(geometry.definitionId);
    if (!owners && attributes?.mode === "definition-member" && !this.#incomplete.has("instanceDefinitions")) {
      this.#report("warnings", "orphan-member", subject, "is marked as the member of a block, but no block lists it");
    }
  }

  reportRepeatedObject(id: ON_UUID, record: Excerpt): void {
    this.#report("warnings", "duplicate-id", { name: `object ${id}`, record }, "has the same id as an earlier one");
  }

  finish(): void {
    for (const check of this.#postponed) check();
    const subjectOf = (id: ON_UUID): Subject => this.#subjects.get(id) as Subject;
    const ringed = nodesOnCycles(this.#parents);
    for (const id of ringed) this.#report("errors", "cycle", subjectOf(id), "lies under itself");
    for (const id of this.#rules.earlyLayers()) {
      if (!ringed.has(id))
        this.#report(
          "warnings",
          "late-parent",
          subjectOf(id),
          "comes before its parent, so rhino3dm reads it without one",
        );
    }
    for (const id of nodesOnCycles(this.#nested)) this.#report("errors", "cycle", subjectOf(id), "contains itself");
    if (this.#incomplete.has("objects")) return;
    for (const [member, [owner]] of this.#awaited) {
      this.#report("errors", "missing-member", subjectOf(owner), `lists the member ${member}, which the file lacks`);
    }
  }

  #checkTarget(subject: Subject, table: ReferencedTable, target: number | ON_UUID, field: string): void {
    if (table === "objects" || this.#incomplete.has(table) || this.#keys.get(table)?.has(target)) return;
    // The text of old files gets styles that have no record.
    if (table === "dimStyles" && this.#findings.attempt(() => this.#model.dimStyles.byId(String(target)))) return;
    const fault = `refers in ${field} to ${TABLE_KINDS[table].noun} ${target}, which the file lacks`;
    // Without its block an instance is not drawn. For everything else, Rhino uses a default.
    this.#report(field === "definitionId" ? "errors" : "warnings", "dangling-reference", subject, fault);
  }

  #warn(subject: Subject, findings: Iterable<Finding>): void {
    for (const [code, fault] of findings) this.#report("warnings", code, subject, fault);
  }

  #report(severity: Severity, code: WarningCode, { name, record }: Subject, fault: string): void {
    const chunkPath = chunkPathNames(record.path);
    this.#findings.add(severity, { code, message: `The ${name} ${fault}.`, offset: record.start, chunkPath });
  }
}
