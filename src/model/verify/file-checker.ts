import { chunkPathNames } from "../../archive/chunk";
import type { Excerpt } from "../../archive/chunk-reader";
import { OpaqueObject } from "../../archive/opaque-object";
import { openExcerpt } from "../../archive/stored";
import { Typecode, typecodeName } from "../../archive/typecodes";
import type { ON_UUID } from "../../bytes/uuid";
import type { WarningCode } from "../../errors";
import { geometryWarning } from "../../geometry/validation/validate-geometry";
import { type FileIndex, SourceTable, sourceTableOf } from "../file/file-index";
import { ForeignRecord } from "../file/foreign-record";
import { tablesHolding } from "../file/table-kinds";
import { ONX_Model } from "../model";
import type { ModelObject } from "../objects/model-object";
import { DOCUMENT_STRINGS_ID, documentStringsClasses } from "../plug-in-data/document-strings";
import { readUserTable } from "../plug-in-data/user-table";
import { ComponentRecord } from "../tables/component-records";
import { IdHashes } from "./id-hashes";
import { RecordChecker } from "./record-checker";
import { ReferenceChecker } from "./reference-checker";
import type { Findings } from "./report";

/** Checks a file record by record. Each of its generators yields a record when it is done with it. */
export class FileChecker {
  readonly #file: FileIndex;
  readonly #model: ONX_Model;
  readonly #findings: Findings;
  readonly #records: RecordChecker;
  readonly #references: ReferenceChecker;

  /** Takes over the index, whose readers report to this from now on. */
  constructor(file: FileIndex, findings: Findings) {
    this.#file = file;
    this.#findings = findings;
    this.#records = new RecordChecker(file.source, file.setup, findings);
    file.setup = this.#records.setup;
    this.#model = new ONX_Model(file);
    this.#references = new ReferenceChecker(findings, this.#model);
  }

  *checkAll(): Iterable<Excerpt> {
    this.#checkFraming();
    yield* this.#checkSettings();
    yield* this.#checkComponents();
    yield* this.#checkObjects();
    yield* this.#checkOtherSections();
    this.#references.finish();
  }

  #checkFraming(): void {
    const { warnings, statedLength, startSection, endMark } = this.#file;
    for (const warning of warnings) this.#findings.add("warnings", warning);
    const length = endMark[1] - startSection[0];
    // Short end marks hold the length's low 32 bits, and some writers count what stands before the header.
    if (![length, endMark[1], length % 2 ** 32].includes(statedLength)) {
      const message = `The end mark states a length of ${statedLength} bytes, but the model has ${length}.`;
      this.#findings.add("warnings", {
        code: "wrong-length",
        message,
        offset: endMark[0],
        chunkPath: [typecodeName(Typecode.endOfFile)],
      });
    }
  }

  *#checkSettings(): Iterable<Excerpt> {
    for (const { table } of [this.#model.properties, this.#model.settings]) {
      for (const [record, decode] of table.sourceRecords()) {
        if (decode) this.#records.check(record, decode);
        else this.#checkUndecoded(record, "unknown-record", "The layout of a record is unknown");
        yield record;
      }
    }
  }

  *#checkComponents(): Iterable<Excerpt> {
    for (const name of tablesHolding("components")) {
      for (const entry of this.#model[name].records()) {
        if (entry instanceof ForeignRecord) this.#records.check(entry.excerpt);
        if (!(entry instanceof ComponentRecord)) continue;
        const record = entry.stored.excerpt as Excerpt;
        const component = this.#records.check(record, () => entry.stored.decodeSource());
        if (component && !(component instanceof OpaqueObject)) this.#references.addComponent(name, component, record);
        else this.#references.markIncomplete(name);
        yield record;
      }
    }
  }

  *#objects(): Iterable<[ModelObject, Excerpt]> {
    for (const name of tablesHolding("objects"))
      for (const object of this.#model[name].peekAll()) yield [object as ModelObject, object.sourceRecord as Excerpt];
  }

  *#checkObjects(): Iterable<Excerpt> {
    for (const name of tablesHolding("objects")) {
      const table = sourceTableOf(this.#file, name);
      for (const position of table?.otherPositions ?? []) if (table) this.#records.check(table.recordAt(position));
    }
    const ids = new IdHashes(this.#model.objects.size + this.#model.lights.size);
    for (const [object, record] of this.#objects()) {
      const parts = this.#records.check(record, () => {
        // The id comes first: finding it reads less than the rest does.
        const { id, parts } = object;
        return { id, geometry: parts.geometry.peek(), attributes: parts.identity?.peek().attributes };
      });
      if (parts) {
        ids.add(parts.id);
        this.#references.addObject(parts.id, parts.attributes, parts.geometry, record);
        const warning = geometryWarning(parts.geometry, () => object.describe());
        if (warning)
          this.#findings.add("warnings", { ...warning, offset: record.start, chunkPath: chunkPathNames(record.path) });
      } else this.#references.markIncomplete("objects");
      yield record;
    }
    const isSuspect = ids.suspects();
    if (!isSuspect) return;
    const seen = new Set<ON_UUID>();
    for (const [object, record] of this.#objects()) {
      const id = this.#findings.attempt(() => object.id);
      if (id && seen.has(id)) this.#references.reportRepeatedObject(id, record);
      else if (id && isSuspect(id)) seen.add(id);
      yield { ...record, end: record.start };
    }
  }

  *#checkOtherSections(): Iterable<Excerpt> {
    for (const section of this.#file.sections) {
      if (!(section instanceof SourceTable)) {
        const record = { ...section, setup: this.#file.setup };
        if (section.typecode === Typecode.userTable) this.#checkUserTable(record);
        else this.#checkUndecoded(record, "unknown-table", "The layout of a table is unknown");
        yield record;
      } else if (section.name === "history" && section.count > 0) {
        const [start, end] = section.range;
        const record = { ...section.recordAt(0), start, end, path: undefined };
        this.#checkUndecoded(record, "history", "Construction history is not decoded");
        yield record;
      }
    }
  }

  #checkUserTable(record: Excerpt): void {
    const table = this.#records.check(record, () => {
      const table = readUserTable(record);
      const holdsStrings = table?.pluginId === DOCUMENT_STRINGS_ID;
      return {
        pluginId: table?.pluginId,
        strings: holdsStrings && documentStringsClasses.read(openExcerpt(table.contents)),
      };
    });
    if (table?.pluginId && !table.strings) {
      this.#noteUndecoded(record, "plug-in-table", `Only plug-in ${table.pluginId} knows the layout of its table`);
    }
  }

  #checkUndecoded(record: Excerpt, code: WarningCode, reason: string): void {
    this.#noteUndecoded(record, code, reason);
    this.#records.check(record);
  }

  #noteUndecoded({ start, path }: Excerpt, code: WarningCode, reason: string): void {
    const message = `${reason}, so only the CRCs that could be found in it were checked.`;
    this.#findings.add("unchecked", { code, message, offset: start, chunkPath: chunkPathNames(path) });
  }
}
