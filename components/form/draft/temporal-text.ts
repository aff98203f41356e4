// A picker replaces one part of the text and leaves the rest, so seconds, fraction and zone are never lost.
import type { FieldType } from "@/lib/views/field";

export type TemporalType = Extract<FieldType, { kind: "date" | "time" | "timestamp" }>;

const DATE_PART = /^\d{4}-\d{2}-\d{2}/;
const CLOCK_PART = /^\d{2}:\d{2}/;
/** Also of a length of time, which may be negative or longer than a day. */
const HOURS_AND_MINUTES = /^-?\d{2,3}:\d{2}/;
const ZONE_PART = /\d:\d{2}(?:\.\d+)? ?(Z|[+-]\d{2}(?::?\d{2}){0,2})$/i;

/** The part of the text that the picker shows: the day, or for a time the hour and minute. */
export function pickedPart(type: TemporalType, text: string): string {
  return (type.kind === "time" ? CLOCK_PART : DATE_PART).exec(text.trim())?.[0] ?? "";
}

export function withPickedPart(type: TemporalType, text: string, picked: string): string {
  if (type.kind === "date") return picked;
  const [, rest] = text.trim().split(type.kind === "time" ? HOURS_AND_MINUTES : DATE_PART);
  if (rest) return picked + rest;
  const zone = type.zone === "required" ? "Z" : "";
  return type.kind === "time" ? `${picked}:00${zone}` : `${picked}T00:00:00${zone}`;
}

/** The present moment: in UTC where the text has or needs a zone, and by the operator's own clock otherwise. */
export function nowText(type: TemporalType, text: string, now: Date): string {
  const isZoned = type.kind !== "date" && (type.zone === "required" || ZONE_PART.test(text));
  const clock = isZoned ? now : new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const moment = clock.toISOString().slice(0, 19) + (isZoned ? "Z" : "");
  if (type.kind === "date") return moment.slice(0, 10);
  return type.kind === "time" ? moment.slice(11) : moment;
}

/** The zone that the text is in, in words. */
export function zoneNote(type: TemporalType, text: string): string | undefined {
  if (type.kind === "date" || pickedPart(type, text) === "") return undefined;
  const zone = ZONE_PART.exec(text.trim())?.[1];
  if (zone === undefined) return type.zone === "required" ? undefined : "No zone";
  return /^(Z|[+-][0:]+)$/i.test(zone) ? "UTC" : `UTC${zone}`;
}
