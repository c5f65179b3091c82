import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkMethods } from "../../checks/values";
import { isA } from "../../realms";

function checkDate(value: unknown, what: string): void {
  checkMethods(value, what, "getTime");
}

/** Who made and last edited a model. Saving does not change it; set it yourself to record an edit. */
export class ON_3dmRevisionHistory {
  /** The name of the user who made the model. */
  createdBy = "";
  /** When it was made, to the second. */
  createdAt: Date | undefined = undefined;
  /** The name of the user who last saved it. */
  lastEditedBy = "";
  /** When it was last saved, to the second. */
  lastEditedAt: Date | undefined = undefined;
  /** How often it has been saved. */
  revisionCount = 0;

  /** Starts from an empty history. */
  constructor(fields?: Fields<ON_3dmRevisionHistory>) {
    assignFields(this, fields, ON_3dmRevisionHistory, { createdAt: checkDate, lastEditedAt: checkDate });
  }
}

const DAY = 86_400_000;

/** The fields of C's `struct tm` in UTC, of which the last two are the days of the week and of the year. */
function timeFields(time: Date): number[] {
  const newYear = new Date(time);
  newYear.setUTCMonth(0, 1);
  return [
    time.getUTCSeconds(),
    time.getUTCMinutes(),
    time.getUTCHours(),
    time.getUTCDate(),
    time.getUTCMonth(),
    time.getUTCFullYear() - 1900,
    time.getUTCDay(),
    (time.getTime() - newYear.getTime()) / DAY,
  ];
}

function timeLayout(archive: Archive, time: Date | undefined): Date | undefined {
  if (time !== undefined && !(isA(time, Date) && Number.isFinite(time.getTime()))) {
    archive.fail(`${time} is not a valid Date.`);
  }
  const fields = time ? Int32Array.from(timeFields(time)) : new Int32Array(8);
  const [second, minute, hour, day, month, year] = archive.numbers(Int32Array, 8, fields);
  if (!archive.reading) return time;
  const date = new Date(0);
  date.setUTCFullYear(1900 + year, month, day);
  return day === 0 || Number.isNaN(date.setUTCHours(hour, minute, second)) ? undefined : date;
}

export function revisionHistoryLayout(archive: Archive, history: ON_3dmRevisionHistory): void {
  archive.packedVersion(1, 0);
  fieldRun(archive, history, "string", "createdBy");
  history.createdAt = timeLayout(archive, history.createdAt);
  fieldRun(archive, history, "string", "lastEditedBy");
  history.lastEditedAt = timeLayout(archive, history.lastEditedAt);
  fieldRun(archive, history, "int32", "revisionCount");
}
