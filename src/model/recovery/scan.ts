import { HEADER_SIZE } from "../../archive/start-section";
import { isShortTypecode, Typecode } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { needAt } from "../file/index-start";
import type { Steps } from "../file/steps";
import { TABLE_KINDS, type TableName, tableNameOf, tableNames } from "../file/table-kinds";

/** A table, or the top level after the tables. */
export type Place = TableName | "userTables";

export const PLACES: readonly Place[] = /* @__PURE__ */ (() => [...tableNames(), "userTables" as const])();

/** A stretch of a damaged file. Stretches do not overlap, and neighbouring records share one. */
export interface Find {
  /** Records whose lengths are right, one record whose header or end is in doubt, or no record at all. */
  readonly kind: "records" | "doubtful" | "gap";
  /** For a gap, the table that it begins in. */
  readonly place: Place;
  readonly start: number;
  end: number;
  /** For a gap, the tables that it may have held records of. */
  readonly reach?: readonly Place[];
}

interface Header {
  readonly typecode: number;
  readonly value: number;
  readonly body: number;
  readonly end: number;
}

/** The first four bytes of a file. */
const SIGNATURE_START = 0x47204433;
/** No record has its user data, or the end of its class, so near to its start. */
const SHORTEST_CLASS = 48;
const SEARCH_STEP = 1 << 14;
/** Keeps the work for each false lead constant. */
const MAX_CHILDREN = 64;

function placeOfRecord(typecode: number): Place | undefined {
  const number = (typecode & 0x7fff7fff) - 0x20000000;
  if (number > 0x20 && number < 0x30) return "properties";
  if ((number & ~0x10f) === 0x30 && (number & 15) !== 11) return "settings";
  if (typecode === Typecode.userTable) return "userTables";
  return number > 0 ? PLACES.find((place) => recordTypecodeOf(place) === typecode) : undefined;
}

export function recordTypecodeOf(place: Place): number {
  return place === "userTables" ? Typecode.userTable : TABLE_KINDS[place].recordTypecode;
}

/** Finds the records of a file without trusting any one length. It reads headers only, and searches what lies between. */
export class Scan {
  readonly finds: Find[] = [];
  /** Where each table's header was met. */
  readonly #tables = new Map<Place, number>();
  readonly #source: BlockSource;
  readonly #headerSize: number;
  /** Tables come in order. This is the rank of the last one met, plus a half once it has ended. */
  #rank = -0.5;
  /** The end of the last thing that was understood. */
  #knownTo: number;
  /** How many bytes have gone from the file, as its end mark tells. Infinity if it has none. */
  #missing = Infinity;
  /** Where the model ends, once that is known. */
  end: number | undefined;

  constructor(source: BlockSource, lengthSize: number, start: number) {
    this.#source = source;
    this.#headerSize = 4 + lengthSize;
    this.#knownTo = start;
  }

  *run(from: number): Steps<this> {
    const { length } = this.#source;
    yield* this.#countMissing(from - HEADER_SIZE);
    for (let at = from; at < length && !this.end; ) {
      const next = yield* this.#take(at);
      if (next === undefined && at === this.#knownTo) yield* this.#dropIfNested(at);
      // The CommonJS build cannot hold a yield to the right of `??`.
      at = next === undefined ? yield* this.#search(at + 1) : next;
    }
    if (!this.end) this.#accept(length, length, PLACES.length, true);
    return this;
  }

  *#countMissing(origin: number): Steps<void> {
    const { length } = this.#source;
    const size = this.#headerSize - 4;
    const at = length - size - this.#headerSize;
    const mark = at >= 0 ? yield* this.header(at) : undefined;
    if (mark?.typecode !== Typecode.endOfFile || mark.end !== length) return;
    // The stated length stands where the value of a header would.
    this.#missing = Math.max(0, (yield* this.header(length - this.#headerSize)).value - (length - origin));
  }

  /** Where to go on after a chunk that ends in doubt. If bytes have gone from it, it ends before its length says. */
  #earliestEnd(at: number, end: number): number | undefined {
    if (this.#missing === Infinity && end + this.#headerSize > this.#source.length) return end;
    return end - this.#missing > at ? end - this.#missing : undefined;
  }

  /** Reads a header, whose typecode is 0 past the end of the input. */
  *header(at: number): Steps<Header> {
    const body = at + this.#headerSize;
    if (!(body <= this.#source.length)) return { typecode: 0, value: 0, body, end: Infinity };
    yield needAt(this.#source, at, this.#headerSize);
    const { view, start } = this.#source.block(at, body);
    const typecode = view.getUint32(at - start, true);
    const high = this.#headerSize > 8 ? view.getUint32(at - start + 8, true) : 0;
    const value = high * 2 ** 32 + view.getUint32(at - start + 4, true);
    return { typecode, value, body, end: isShortTypecode(typecode) ? body : body + value };
  }

  /** The next offset that holds something like a typecode which `#take` looks for, or ends a doubtful record. */
  *#search(from: number): Steps<number> {
    const limit = from <= this.#knownTo ? this.#knownTo : this.#source.length;
    const lastEnd = Math.min(limit + 3, this.#source.length);
    for (let at = from; at + 4 <= lastEnd; ) {
      const end = Math.min(lastEnd, at + SEARCH_STEP);
      yield { source: this.#source, start: at, end };
      const { view, start } = this.#source.block(at, end);
      for (; at + 4 <= end; at++) {
        const word = view.getUint32(at - start, true);
        if (((word & 0x4ffd0000) === 0 && (word & 0xff) > 15 && word > 0x7ffe) || word === SIGNATURE_START) return at;
      }
    }
    return limit;
  }

  /** Notes that a stretch is understood, and so that what lay between it and the last one is lost. */
  #accept(start: number, end: number, rank: number, isCut = false): number {
    const last = this.finds.at(-1);
    if (last?.kind === "doubtful") last.end = Math.max(last.start, Math.min(last.end, start));
    if (start > this.#knownTo || isCut) {
      const first = Math.min(Math.ceil(this.#rank), PLACES.length - 1);
      const reach = PLACES.slice(first, Math.floor(rank) + 1);
      this.finds.push({ kind: "gap", place: PLACES[first], start: Math.min(this.#knownTo, start), end: start, reach });
    }
    this.#rank = rank;
    this.#knownTo = end;
    return end;
  }

  #add(kind: Find["kind"], place: Place, start: number, end: number): number {
    this.#accept(start, end, PLACES.indexOf(place));
    const last = this.finds.at(-1);
    if (kind === "records" && last?.kind === kind && last.place === place && last.end === start) last.end = end;
    else this.finds.push({ kind, place, start, end });
    return end;
  }

  /** Takes what begins at an offset, and returns where to go on. */
  *#take(at: number): Steps<number | undefined> {
    const header = yield* this.header(at);
    const { typecode, body, end } = header;
    const inStep = at === this.#knownTo;
    const open: Place | undefined = inStep ? PLACES[this.#rank] : undefined;
    const table = tableNameOf(typecode);
    if (table && !this.#tables.has(table)) {
      const first = (yield* this.header(body)).typecode;
      const firstPlace = placeOfRecord(first);
      if (first === Typecode.endOfTable || (firstPlace ? firstPlace === table : inStep && !open)) {
        this.#tables.set(table, at);
        return this.#accept(at, body, PLACES.indexOf(table));
      }
    }
    if (typecode === Typecode.endOfTable && open && header.value === 0) return this.#accept(at, body, this.#rank + 0.5);
    if (typecode === Typecode.endOfFile) return yield* this.#takeEndMark(at, header);

    const stated = placeOfRecord(typecode);
    const place = open && (recordTypecodeOf(open) || !stated) ? open : stated;
    if (place && PLACES.indexOf(place) >= this.#rank) return yield* this.#takeRecord(at, header, place, inStep);
    if (inStep && !table && typecode !== 0 && (yield* this.#isFollowed(end))) {
      // A table that we don't know, unless it holds what one of ours does.
      const first = yield* this.header(body);
      if (first.typecode === Typecode.userTableId) return this.#add("doubtful", "userTables", at, end);
      if (typecode === Typecode.layerSetTable) return this.#accept(at, end, this.#rank);
      if (first.typecode !== Typecode.endOfTable && !placeOfRecord(first.typecode)) {
        this.finds.push({ kind: "records", place: "userTables", start: at, end });
        return this.#accept(at, end, this.#rank);
      }
    }
    return yield* this.#passNested(at, header);
  }

  *#isFollowed(at: number): Steps<boolean> {
    const { typecode, value } = yield* this.header(at);
    const isMark = typecode === Typecode.endOfFile || (typecode === Typecode.endOfTable && value === 0);
    return isMark || !!(tableNameOf(typecode) ?? placeOfRecord(typecode));
  }

  /** The end of the chunks from an offset up to one of the given type. */
  *#endOfChain(at: number, last: number): Steps<number> {
    for (let left = MAX_CHILDREN, next = at; left > 0; left--) {
      const { typecode, end } = yield* this.header(next);
      if (typecode === last) return end;
      if (typecode === 0) break;
      next = end;
    }
    return Infinity;
  }

  /** A record ends where its length and its children's agree, or else where one of them leads to another record. */
  *#takeRecord(at: number, header: Header, place: Place, inStep: boolean): Steps<number | undefined> {
    const { typecode, body, end } = header;
    const { length } = this.#source;
    const child = yield* this.header(place === "objects" ? body + this.#headerSize : body);
    const hasChild = child.typecode === (place === "userTables" ? Typecode.userTableId : Typecode.class);
    let childrenEnd = hasChild ? child.end + 4 : Infinity;
    if (hasChild && place === "userTables") childrenEnd = yield* this.#endOfChain(body, Typecode.endOfTable);
    if (hasChild && (place === "objects" || place === "lights")) {
      const last = place === "objects" ? Typecode.objectEnd : Typecode.lightEnd;
      childrenEnd = (yield* this.#endOfChain(child.end, last)) + 4;
    }
    // A plug-in's table ends in a mark of its own, which is no sign of anything.
    const isOwnMark = place === "userTables" && end === childrenEnd && this.#missing === this.#headerSize;
    const shortened = inStep && !isOwnMark ? yield* this.#shortenedEnd(header) : undefined;
    if (shortened) return this.#add("doubtful", place, at, shortened);
    // A record and its class still agree when bytes have gone from inside the class.
    const isInDoubt = this.#missing > 0 && childrenEnd === child.end + 4 && !(yield* this.#isFollowed(end));
    if (isInDoubt && (yield* this.#endOfChain(child.body, Typecode.classEnd)) !== child.end) childrenEnd = Infinity;
    if (end === childrenEnd && end <= length) return this.#add("records", place, at, end);
    const isPlain = !recordTypecodeOf(place);
    if (!(inStep || hasChild || isPlain)) return undefined;
    // One bit turns the header of another table into that of a plug-in's.
    if (place === "userTables" && placeOfRecord(child.typecode)) return undefined;
    for (const candidate of end < childrenEnd ? [end, childrenEnd] : [childrenEnd, end]) {
      // A header alone is no record, but may be what is left of an end mark.
      if (candidate === end && (typecode === 0 || (end === body && !isPlain))) continue;
      if (!(yield* this.#isFollowed(candidate))) continue;
      // No children confirm the length of a setting, which may reach over its neighbours.
      if (isPlain && end > body) return void this.#add("doubtful", place, at, end);
      return this.#add(candidate === end ? "records" : "doubtful", place, at, candidate);
    }
    // It may be whole although what follows is not. Its length may also be wrong, so the search goes on inside it.
    const isLikely = isPlain ? inStep && placeOfRecord(typecode) : hasChild && place !== "userTables";
    const leastEnd = isPlain ? end : child.end;
    if (isLikely && leastEnd <= length) this.#add("doubtful", place, at, Math.min(Math.max(end, leastEnd), length));
    return undefined;
  }

  /**
   * Where a record ends if it is the one that all the missing bytes have gone from. Its length may lead to a record
   * even so, and then those that it seems to hold end just where it does, which no record inside it could.
   */
  *#shortenedEnd({ body, end }: Header): Steps<number | undefined> {
    const start = end - this.#missing;
    if (!(start >= body && start < end) || !(yield* this.#isFollowed(start))) return undefined;
    if (!(yield* this.#isFollowed(end))) return start;
    let next = start;
    while (next < end && (yield* this.#isFollowed(next))) {
      const header = yield* this.header(next);
      next = tableNameOf(header.typecode) ? header.body : header.end;
    }
    return next === end ? start : undefined;
  }

  /** Moves past what may hold records that are not the model's own: a class, user data, or another model. */
  *#passNested(at: number, { typecode, body, end }: Header): Steps<number | undefined> {
    if (typecode === SIGNATURE_START) return yield* this.#passModel(at);
    if (typecode === Typecode.classUserData) {
      const contents = yield* this.header((yield* this.header(body + 1)).end);
      if (contents.typecode === Typecode.anonymous && contents.end === end) {
        const next = (yield* this.header(end)).typecode;
        const isFollowed = next === Typecode.classUserData || next === Typecode.classEnd;
        return isFollowed ? end : this.#earliestEnd(at, end);
      }
    }
    if (typecode === Typecode.userRecord && (yield* this.header(end)).typecode === Typecode.endOfTable) return end;
    if (typecode !== Typecode.class || (yield* this.#endOfChain(body, Typecode.classEnd)) !== end) return undefined;
    // Only an object's own geometry is followed by attributes.
    const start = at - 2 * this.#headerSize;
    const isGeometry = (yield* this.header(end)).typecode === Typecode.objectAttributes;
    if (!isGeometry || start < this.#knownTo || this.#rank > PLACES.indexOf("objects")) return end;
    const recordEnd = (yield* this.#endOfChain(end, Typecode.objectEnd)) + 4;
    return recordEnd <= this.#source.length ? this.#add("doubtful", "objects", start, recordEnd) : end;
  }

  *#passModel(at: number): Steps<number | undefined> {
    for (const lengthSize of [8, 4]) {
      const inner = new Scan(this.#source, lengthSize, 0);
      let chunk = yield* inner.header(at + HEADER_SIZE);
      if (chunk.typecode !== Typecode.commentBlock) break;
      let passedTo: number | undefined;
      for (chunk = yield* inner.header(chunk.end); chunk.typecode >>> 8 === 0x100000; ) {
        // A length past the end of the input is believed only where the input was cut inside this table.
        if (chunk.value >= 2 ** 32) break;
        passedTo = chunk.end;
        chunk = yield* inner.header(passedTo);
      }
      if (passedTo)
        return chunk.typecode === Typecode.endOfFile && chunk.value <= 8 ? chunk.end : this.#earliestEnd(at, passedTo);
    }
    return undefined;
  }

  /** Records that begin after a gap and end just before the end of a class were inside that class's user data. */
  *#dropIfNested(at: number): Steps<void> {
    const position = this.finds.length - 2;
    for (let ahead = 0; ahead < SHORTEST_CLASS && this.finds[position]?.reach; ahead++) {
      const { typecode } = yield* this.header(at + ahead);
      if (typecode === Typecode.classEnd || typecode === Typecode.classUserData) this.#retract(position);
    }
  }

  /** Takes back all that was found after a gap, which then goes on. */
  #retract(position: number): void {
    const [gap] = this.finds.splice(position);
    this.#knownTo = gap.start;
    this.#rank = PLACES.indexOf(gap.place);
    for (const [table, offset] of this.#tables) if (offset > gap.start) this.#tables.delete(table);
  }

  /** An end mark states its model's length, which tells the file's own from that of a model inside it. */
  *#takeEndMark(at: number, { value, end }: Header): Steps<number | undefined> {
    if ((value !== 4 && value !== 8) || end > this.#source.length) return undefined;
    yield needAt(this.#source, end - value, value);
    const { view, start } = this.#source.block(end - value, end);
    const origin = end - view.getUint32(end - value - start, true);
    const isLast = end === this.#source.length;
    let position = 0;
    for (let step = isLast ? 0 : 2 ** 30; step > 0; step >>= 1)
      if (this.finds[position + step]?.start <= origin) position += step;
    const around = this.finds[position];
    if (!isLast && around?.reach && origin < around.end && origin >= around.start + HEADER_SIZE) {
      this.#retract(position);
      return end;
    }
    if (!isLast && at !== this.#knownTo) return undefined;
    this.end = end;
    return this.#accept(at, end, PLACES.length);
  }
}
