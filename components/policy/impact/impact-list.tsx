import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { PolicyChange, PolicyImpact } from "@/lib/wire/policy-impact";

// Gains come first, and in the tone of a warning: they are what a reviewer must not miss.
const DIRECTIONS: { direction: PolicyChange["direction"]; label: string; nouns: [string, string]; tone: Tone }[] = [
  { direction: "gain", label: "Gain", nouns: ["gain", "gains"], tone: "warning" },
  { direction: "loss", label: "Loss", nouns: ["loss", "losses"], tone: "accent" },
  { direction: "neutral", label: "Other", nouns: ["other change", "other changes"], tone: "neutral" },
];

const MOST_UNFOLDED = 12;

/** What each role gains and loses from one policy to another. It has no padding of its own. */
export function ImpactList({ impact }: { impact: PolicyImpact }): ReactElement {
  const roles = [...new Set(impact.changes.map((change) => change.role))];
  if (roles.length === 0) return <p className="text-muted">No role gains or loses anything.</p>;
  return (
    <div className="flex flex-col gap-4">
      {roles.map((role) => (
        <RoleChanges key={role} role={role} changes={impact.changes.filter((change) => change.role === role)} />
      ))}
    </div>
  );
}

function RoleChanges({ role, changes }: { role: string; changes: PolicyChange[] }): ReactElement {
  const groups = DIRECTIONS.map((kind) => ({
    ...kind,
    changes: changes.filter((change) => change.direction === kind.direction),
  })).filter((group) => group.changes.length > 0);
  const tally = groups.map(({ changes: { length }, nouns }) => `${length} ${nouns[length === 1 ? 0 : 1]}`);
  const items = groups.flatMap(({ changes: alike, label, tone }) =>
    alike.map(({ sentence }) => (
      <li key={`${label} ${sentence}`} className="flex items-start gap-2">
        <Badge tone={tone} className="w-12 shrink-0 justify-center">
          {label}
        </Badge>
        <span className="wrap-anywhere min-w-0">{sentence}</span>
      </li>
    )),
  );
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex flex-wrap items-baseline gap-x-2">
        <h3 className="wrap-anywhere font-semibold">{role}</h3>
        <span className="text-faint text-xs">{tally.join(", ")}</span>
      </div>
      <ul aria-label={`Changes for ${role}`} className="flex flex-col gap-1.5">
        {items.slice(0, MOST_UNFOLDED)}
      </ul>
      {items.length > MOST_UNFOLDED && (
        <details>
          <summary className="w-fit rounded-xs text-muted hover:text-ink">{items.length - MOST_UNFOLDED} more</summary>
          <ul className="mt-1.5 flex flex-col gap-1.5">{items.slice(MOST_UNFOLDED)}</ul>
        </details>
      )}
    </div>
  );
}
