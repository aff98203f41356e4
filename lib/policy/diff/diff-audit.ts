import type { PolicyChange } from "../../wire/policy-impact.ts";
import type { Version } from "./finding.ts";

/** No role can have this name. */
const EVERYONE = "(everyone)";
const DEFAULTS = { retention_days: "unset", snapshots: "true", snapshot_fields: "every column", sanitise: "unset" };

/** What the audit log keeps grants nobody anything, but a reviewer of the change must see it. */
export function diffAudit(before: Version, after: Version): PolicyChange[] {
  return (Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]).flatMap((key): PolicyChange[] => {
    const [was, now] = [before, after].map(({ file }) => {
      const value = file.document.audit?.[key];
      return Array.isArray(value) ? `[${value.toSorted().join(", ")}]` : String(value ?? DEFAULTS[key]);
    });
    const sentence = `audit.${key} is now ${now}; it was ${was}`;
    return was === now ? [] : [{ role: EVERYONE, model: null, kind: "setting", direction: "neutral", sentence }];
  });
}
