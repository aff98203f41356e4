// The numbers that bound a role: its budget, its rate limit, and the terms of its reveals and its requests for approval.
import type { Policy, Role } from "../policy.ts";
import { type PlacePair, placesOf } from "./field-places.ts";
import { type Finding, gainIf, type Side, WRITES } from "./finding.ts";

/** The same number of reveals in a shorter period is more of them. Every other limit loosens as it grows. */
const LOOSER_WHEN_SMALLER = ["reveals.period_minutes"];

export interface RoleIn {
  policy: Policy;
  role: Role;
}

/** `reached` are the role's models afterwards. A limit on something that it can't do there changes nothing. */
export function diffLimits(before: RoleIn, after: RoleIn, reached: Side[]): Finding[] {
  const reveals = reached.flatMap((side) =>
    [...side.access.fields.keys()].flatMap((name) => revealsWithin(placesOf(name, undefined, side))),
  );
  const writes = reached.flatMap(({ access }) => WRITES.map((write) => access.writes[write].permission));
  const asksForApproval = [...reveals, ...writes].includes("require_approval");
  return [
    ...diffNumbers("budget", "", before.role.budget, after.role.budget),
    ...diffNumbers("budget", "", { rate_limit: before.role.rateLimit }, { rate_limit: after.role.rateLimit }),
    ...(reveals.length > 0 ? diffNumbers("setting", "reveals.", before.role.reveals, after.role.reveals) : []),
    ...(asksForApproval ? diffNumbers("setting", "approvals.", before.policy.approvals, after.policy.approvals) : []),
  ];
}

function revealsWithin({ after, inside }: PlacePair): string[] {
  return [after?.part.reveal ?? [], inside.flatMap(revealsWithin)].flat();
}

function diffNumbers<Key extends string>(
  kind: Finding["kind"],
  prefix: string,
  before: Record<Key, number>,
  after: Record<Key, number>,
): Finding[] {
  return (Object.keys(after) as Key[])
    .filter((key) => before[key] !== after[key])
    .map((key) => ({
      kind,
      direction: gainIf(
        LOOSER_WHEN_SMALLER.includes(prefix + key) ? after[key] < before[key] : after[key] > before[key],
      ),
      words: `now has ${prefix}${key} at ${after[key]}; it was ${before[key]}`,
    }));
}
