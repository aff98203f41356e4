import type { FieldSpec, FieldType } from "@/lib/views/field";
import type { Filter } from "@/lib/wire/records";
import { type ListFilter, RELATIVE_PERIOD } from "@/lib/wire/saved-views";

export const START_OF_DAY = "00:00:00";
export const END_OF_DAY = "23:59:59.999999";

const DAY_STEPS: Record<string, number> = { yesterday: -1, today: 0, tomorrow: 1 };
const STEPS: Record<string, number> = { last: -1, this: 0, next: 1 };
const MONTHS_IN: Record<string, number> = { month: 1, quarter: 3, year: 12 };

export function holdsDays({ kind }: FieldType): boolean {
  return kind === "date" || kind === "timestamp";
}

/** A column with a zone is shown in UTC, so its days are UTC's. Any other holds wall-clock values, like the reader's calendar. */
export function hasUtcDays(type: FieldType): boolean {
  return "zone" in type && type.zone !== "none";
}

/** The filters as the API takes them at the moment `now`. Undefined if a relative one is on no date field, or unknown. */
export function resolveRelativeDates(filters: ListFilter[], fields: FieldSpec[], now: number): Filter[] | undefined {
  const resolved = filters.map((filter): Filter | undefined => {
    if ("or" in filter) {
      const or = resolveRelativeDates(filter.or, fields, now);
      return or && { or };
    }
    if (filter.op !== "within") return filter;
    const type = fields.find(({ name }) => name === filter.field)?.type;
    if (!type || !holdsDays(type) || !RELATIVE_PERIOD.test(filter.value)) return undefined;
    const moment = new Date(now);
    const today = hasUtcDays(type) ? moment : new Date(now - moment.getTimezoneOffset() * 60_000);
    const [first, last] = daysOf(filter.value, today);
    const zone = "zone" in type && type.zone === "required" ? "Z" : "";
    const value =
      type.kind === "date" ? [first, last] : [`${first}T${START_OF_DAY}${zone}`, `${last}T${END_OF_DAY}${zone}`];
    return { field: filter.field, op: "between", value };
  });
  return resolved.every((filter) => filter !== undefined) ? resolved : undefined;
}

/** A period's first and last day. "Last 7 days" and "next 7 days" both count today, and a week starts on Monday. */
function daysOf(period: string, today: Date): [string, string] {
  const [word = "", unit = ""] = period.split("_");
  const dayOf = (month: number, date: number): string =>
    new Date(Date.UTC(today.getUTCFullYear(), month, date)).toISOString().slice(0, 10);
  const inDays = (days: number): string => dayOf(today.getUTCMonth(), today.getUTCDate() + days);
  const step = STEPS[word] ?? DAY_STEPS[word] ?? 0;
  if (unit === "") return [inDays(step), inDays(step)];
  if (unit === "week") {
    const monday = step * 7 - ((today.getUTCDay() + 6) % 7);
    return [inDays(monday), inDays(monday + 6)];
  }
  const months = MONTHS_IN[unit];
  if (months) {
    const first = (Math.floor(today.getUTCMonth() / months) + step) * months;
    return [dayOf(first, 1), dayOf(first + months, 0)];
  }
  const further = Number(unit) - 1;
  return step < 0 ? [inDays(-further), inDays(0)] : [inDays(0), inDays(further)];
}
