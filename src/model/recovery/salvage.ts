import type { Excerpt } from "../../archive/chunk-reader";
import { ON_ModelComponent } from "../../archive/model-component";
import { excerptBytes, openExcerpt } from "../../archive/stored";
import { Typecode, typecodeHasCrc, typecodeName } from "../../archive/typecodes";
import { NIL_UUID } from "../../bytes/uuid";
import type { Warning } from "../../errors";
import { type FileIndex, SourceTable, sourceTableOf } from "../file/file-index";
import type { SourceRecord } from "../file/records";
import type { Steps } from "../file/steps";
import { archiveHasTable, type ComponentTableName, TABLE_KINDS } from "../file/table-kinds";
import { ONX_Model } from "../model";
import { LIGHT_FRAMING, OBJECT_FRAMING, splitRecord } from "../objects/object-record";
import { DOCUMENT_STRINGS_ID, documentStringsClasses } from "../plug-in-data/document-strings";
import { readUserTable } from "../plug-in-data/user-table";
import { ON_3dmProperties } from "../properties/properties";
import { componentTable } from "../references/holders";
import { ON_3dmSettings } from "../settings/settings";
import type { Damage } from "./damage";
import { attempt, inspect, remake } from "./inspect";
import { Links } from "./links";
import { afterHeaders, LONGEST_ATTRIBUTES, lastIdentityIn, type Mended, mendClass, mendObject } from "./mend";
import { type Find, PLACES, type Place, recordTypecodeOf, type Scan } from "./scan";

type Label = Pick<Damage, "id" | "name">;

/** How the records of one table are checked, mended and named. */
interface Handler<T = unknown> {
  decode(record: Excerpt): T;
  mend?(record: Excerpt): Mended | undefined;
  /** What can be told of a record without trusting it. */
  label?(record: Excerpt): Label | undefined;
  /** Runs before and after a survivor joins its table. */
  before?(value: T): void;
  after?(value: T): void;
  lost?(label: Label | undefined): void;
}

/** How much of each table is enough to tell which versions fit a file. */
const SAMPLE_BYTES = 1 << 19;
const MAX_DOUBTS = 100;
/** The tables that old annotations and styles look into as they are decoded. */
const CONTEXT_TABLES: readonly Place[] = ["settings", "textStyles", "dimStyles"];

function objectLabel(range: Excerpt): Label | undefined {
  const identity = lastIdentityIn(range);
  return identity && { id: identity.id, name: identity.attributes.name };
}

/** Fills an empty index with the sound records that a scan found. It holds one record's bytes at a time. */
export class Salvage {
  readonly damage: Damage[] = [];
  /** How many records do not fit the file's versions. */
  misfits = 0;
  readonly #file: FileIndex;
  readonly #scan: Scan;
  /** Supplies the codecs, and the styles that old annotations need. */
  readonly #model: ONX_Model;
  readonly #links: Links;
  /** True from a loss until the next survivor. */
  #followsLoss = false;

  constructor(file: FileIndex, scan: Scan) {
    this.#file = file;
    this.#scan = scan;
    for (const place of PLACES) {
      if (place === "userTables") continue;
      const finds = scan.finds.filter((find) => find.place === place && !find.reach);
      const isExpected = archiveHasTable(TABLE_KINDS[place], file.setup);
      if (finds.length > 0 && !isExpected) this.misfits++;
      file.sections.push(new SourceTable(file, place, [finds[0]?.start ?? 0, finds.at(-1)?.end ?? 0]));
    }
    this.#model = new ONX_Model(file);
    this.#links = new Links(this.#model, this.damage);
  }

  /** With `isTrial`, it only counts the misfits among the first records of each table. */
  *run(isTrial: boolean): Steps<this> {
    const { finds } = this.#scan;
    if (!isTrial) for (const find of finds) if (find.reach) yield* this.#noteGap(find);
    for (const place of PLACES) {
      const handler = this.#handlerOf(place);
      let budget = isTrial ? SAMPLE_BYTES : Infinity;
      for (const [i, find] of finds.entries()) {
        if (find.place !== place || find.reach) continue;
        this.#followsLoss ||= !!finds[i - 1]?.reach;
        const { source, setup } = this.#file;
        const path = place === "userTables" ? undefined : this.#table(place).path;
        for (let start = find.start; start < find.end && budget > 0; ) {
          const header = yield* this.#scan.header(start);
          const end = find.kind === "records" ? header.end : find.end;
          yield { source, start, end, keep: CONTEXT_TABLES.includes(place) };
          const record = { source, start, end, setup, path, typecode: header.typecode };
          this.#take(place, handler, record, header.end === end, isTrial);
          budget -= end - start;
          start = end;
        }
      }
      this.#followsLoss = false;
    }
    if (!isTrial) this.#links.finish();
    return this;
  }

  *#noteGap({ place, start, end, reach = [] }: Find): Steps<void> {
    const { source, setup } = this.#file;
    for (const table of reach) this.#links.harmed.add(table);
    this.#links.lostBytes += end - start;
    yield { source, start: Math.max(start, end - LONGEST_ATTRIBUTES), end };
    const isCut = end === source.length;
    const tables = reach.length > 1 && !isCut ? `${place} to ${reach.at(-1)}` : place;
    const cut = isCut ? " Whatever followed is lost, as the file has no end mark." : "";
    this.damage.push({
      code: "lost-bytes",
      message: `${end - start} bytes (${tables}) hold no whole record.${cut}`,
      offset: start,
      length: end - start,
      table: place,
      ...objectLabel({ source, start, end, setup, path: undefined }),
    });
  }

  #take(place: Place, handler: Handler, record: SourceRecord, hasRightLength: boolean, isTrial: boolean): void {
    const { start, end, typecode } = record;
    const expected = recordTypecodeOf(place) || typecode;
    const isOwn = hasRightLength && typecode === expected;
    let verdict = isOwn ? inspect(record, handler.decode) : undefined;
    if (!verdict || verdict.fault || verdict.hasSurplus) this.misfits++;
    const noun = place === "userTables" ? "plug-in table" : TABLE_KINDS[place].noun;
    const note = (code: Damage["code"], message: string, label: Label | undefined): void => {
      const { id, name } = label ?? {};
      const named = { id: id === NIL_UUID ? undefined : id, name: name || undefined };
      this.damage.push({ code, message, offset: start, length: end - start, table: place, ...named });
    };
    let mended: Mended | undefined;
    if (!verdict || verdict.fault) {
      const cause = verdict?.fault?.message ?? "Its header or its end is damaged.";
      mended = isTrial ? undefined : attempt(() => handler.mend?.(record));
      verdict = mended && inspect(mended.excerpt, handler.decode);
      if (!mended || !verdict || verdict.fault) {
        if (hasRightLength && !isOwn && this.#keepForeign(place, record)) return;
        const label = attempt(() => handler.label?.(record));
        note("lost-record", `The ${noun} is lost. ${cause}`, label);
        this.#links.harmed.add(place);
        this.#followsLoss = true;
        handler.lost?.(label);
        return;
      }
      const { excerpt, without } = mended;
      const label = attempt(() => handler.label?.(excerpt));
      if (without.length > 0) note("lost-part", `The ${noun} was kept without ${without.join(" and ")}.`, label);
      else note("repaired", `The ${noun} was kept whole. ${cause}`, label);
    }
    if (verdict.doubt) this.#doubt(verdict.doubt);
    handler.before?.(verdict.value);
    this.#keep(place, { ...record, typecode: expected }, mended?.excerpt);
    handler.after?.(verdict.value);
    this.#followsLoss = false;
  }

  #doubt(warning: Warning): void {
    if (this.#file.warnings.length < MAX_DOUBTS) this.#file.warnings.push(warning);
  }

  /** A chunk that we don't know is kept if nothing speaks against it. Among records, its CRC must speak for it. */
  #keepForeign(place: Place, record: SourceRecord): boolean {
    const { fault, doubt } = inspect(record, (chunk) => openExcerpt(chunk).peekChunk());
    if (fault || doubt || !(place === "userTables" || typecodeHasCrc(record.typecode))) return false;
    this.#keep(place, record, undefined);
    return true;
  }

  #keep(place: Place, record: SourceRecord, substitute: Excerpt | undefined): void {
    const { typecode, start, end } = record;
    if (place === "userTables") this.#file.sections.push({ ...record, ...substitute, typecode });
    else if (substitute) this.#table(place).substitute(this.#table(place).count, substitute, typecode);
    else this.#table(place).push(typecode, start, end);
  }

  #table(place: Exclude<Place, "userTables">): SourceTable {
    return sourceTableOf(this.#file, place) as SourceTable;
  }

  #handlerOf(place: Place): Handler {
    if (place === "history") return { decode() {} };
    if (place === "userTables") return USER_TABLE_HANDLER;
    if (place === "objects" || place === "lights") return this.#objectHandler(place);
    if (place !== "properties" && place !== "settings") return this.#componentHandler(place);
    const Class = place === "settings" ? ON_3dmSettings : ON_3dmProperties;
    return {
      decode(record) {
        const reader = openExcerpt(record);
        // No CRC covers a short chunk, but its number has 32 bits.
        const { value } = reader.peekChunk();
        if (value < -(2 ** 31) || value >= 2 ** 32) reader.fail(`${value} is impossible.`);
        return [...Class.fromSource([record as SourceRecord]).table.sourceRecords()][0][1]?.();
      },
      label: (record) => ({ name: typecodeName((record as SourceRecord).typecode) }),
    };
  }

  #objectHandler(place: "objects" | "lights"): Handler {
    const framing = place === "objects" ? OBJECT_FRAMING : LIGHT_FRAMING;
    const decode = (record: Excerpt) => {
      const { geometry, identity } = splitRecord(record, framing);
      return [geometry.peek(), identity?.peek()] as const;
    };
    const handler: Handler<ReturnType<typeof decode>> = {
      decode,
      mend: (record) => mendObject(record, framing, (id) => this.#links.isMember(id)),
      label: objectLabel,
      after: ([geometry, identity]) => {
        const hasOwnId = place === "lights" && geometry.type === "ON_Light" && geometry.id !== NIL_UUID;
        this.#links.addObject(hasOwnId ? geometry.id : (identity?.id ?? NIL_UUID), geometry, identity);
      },
    };
    return handler;
  }

  #componentHandler(place: ComponentTableName): Handler {
    const { codec, kind } = componentTable(this.#model, place).setup;
    const table = this.#table(place);
    const isPositional = kind.referredToBy === "position";
    /** How far the stored indices are from the positions. They nearly always count up, which tells what a gap held. */
    let drift = 0;
    const handler: Handler<ON_ModelComponent> = {
      decode(record) {
        const reader = openExcerpt(record);
        return reader.chunk(kind.recordTypecode, () => codec.read(reader)) as ON_ModelComponent;
      },
      mend(record) {
        const body = mendClass(afterHeaders(record, 1), codec);
        if (!body) return undefined;
        const excerpt = remake(record, (writer) =>
          writer.chunk(kind.recordTypecode, () => writer.appendChunks(excerptBytes(body.excerpt))),
        );
        return { ...body, excerpt };
      },
      label: (record) =>
        codec.read(openExcerpt(afterHeaders(record, 1), { ...record.setup, checkCrc: false })) as Label,
      lost: (label) => this.#links.lose(place, label?.id),
      before: (value) => {
        if (!(value.index >= 0)) return;
        if (isPositional && this.#followsLoss) this.#links.pad(place, value.index + drift);
        drift = table.recordCount - value.index;
      },
      after: (value) => {
        if (!(value instanceof ON_ModelComponent)) return;
        if (kind.referredToBy !== "stored-index" || value.index < 0) value.index = table.recordCount - 1;
        this.#links.addComponent(place, value);
      },
    };
    return handler;
  }
}

const USER_TABLE_HANDLER: Handler = {
  decode(record) {
    const table = readUserTable(record);
    return table?.pluginId === DOCUMENT_STRINGS_ID && documentStringsClasses.read(openExcerpt(table.contents));
  },
  mend(record) {
    const body = excerptBytes(afterHeaders(record, 1));
    const excerpt = remake(record, (writer) => writer.rawChunk(Typecode.userTable, body));
    return readUserTable(excerpt) && { excerpt, without: [] };
  },
  label: (record) => ({ id: openExcerpt(afterHeaders(record, 2)).uuid() }),
};
