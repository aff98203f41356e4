import type { Model } from "../policy.ts";
import type { Finding } from "./finding.ts";

/** Dropping or moving the column brings back the rows that it marked. */
export function diffSoftDelete(before: Model, after: Model): Finding[] {
  const [was, now] = [before, after].map(({ softDelete }) => softDelete?.column.name);
  if (was === now) return [];
  const deletes = now === undefined ? "a delete now removes a row for good" : `a delete now sets ${now}`;
  const rows = `the rows of ${after.name} that ${was ?? now} marks as deleted`;
  return was === undefined
    ? [{ kind: "rows", direction: "loss", words: `no longer reaches ${rows}; ${deletes}` }]
    : [{ kind: "rows", direction: "gain", words: `may gain ${rows}; ${deletes}` }];
}
