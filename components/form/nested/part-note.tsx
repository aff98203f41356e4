import type { ReactElement } from "react";
import { type JsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";
import type { PartProblem } from "../draft/field-error";
import { WriteOnlyNote } from "../fields/protection-controls";
import { shownKeys } from "./group-parts";
import type { PartProps } from "./part-props";
import { PartValue } from "./part-value";
import type { Place } from "./place";
import { variantsFor } from "./shape";

interface PartNoteProps extends Pick<PartProps, "place" | "value" | "start"> {
  messages: string[];
  /** Its own parts are on show, and say what changed. */
  isOpen: boolean;
}

/** The line under a part, in the words of the line under a field. */
export function PartNote({ place, value, start, messages, isOpen }: PartNoteProps): ReactElement | null {
  if (messages.length > 0) {
    return (
      <p role="alert" className="wrap-anywhere text-danger-ink">
        {messages.join(" ")}
      </p>
    );
  }
  const isChanged = !jsonEqual(value, start);
  const before = <PartValue place={place} value={start} layout="line" />;
  if (place.mode === "replace") {
    if (!place.part?.views.load) return <WriteOnlyNote />;
    return (
      <p className="flex items-center gap-1.5 text-faint">
        {isChanged ? "Replaces" : "Now"} {before}
      </p>
    );
  }
  if (place.mode !== "edit" || place.path.length === 0 || isOpen || start === undefined) return null;
  if (isChanged) {
    return (
      <p className="truncate text-muted">
        <span className="font-medium text-accent-ink">Changed</span> from {before}
      </p>
    );
  }
  if (value === null ? place.nullable : variantsFor(place, value).length > 0) return null;
  return <p className="text-warning-ink">The stored value does not fit this field. It is kept unless you change it.</p>;
}

/** The messages about a place, and those about anything inside it that has no row of its own. */
export function problemsAt(
  problems: PartProblem[],
  place: Place,
  open?: { variant: JsonObject; value: JsonValue | undefined },
): string[] {
  if (problems.length === 0) return [];
  const here = place.path.join(".");
  const prefix = place.path.length === 0 ? "" : `${here}.`;
  const rows = !open ? [] : Array.isArray(open.value) ? Object.keys(open.value) : shownKeys(place, open);
  return problems.flatMap(({ path, message }) => {
    if (path === here) return [message];
    if (!path.startsWith(prefix)) return [];
    const rest = path.slice(prefix.length);
    return rows.some((key) => rest === key || rest.startsWith(`${key}.`)) ? [] : [`${rest}: ${message}`];
  });
}
