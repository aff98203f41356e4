import type { ReactElement } from "react";
import { AuditTime } from "@/components/audit/audit-time";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import { Link, TextLink } from "@/components/ui/link";
import type { PolicyHistory, VersionSummary } from "@/lib/wire/policy-history";
import { historyHref } from "./history-url";

export function VersionList({ history, before }: { history: PolicyHistory; before: string | null }): ReactElement {
  const { entries, has_more, chosen, in_force } = history;
  const inForce = before === null ? entries.find(({ version }) => version === in_force) : undefined;
  const pager = (
    <span className="flex gap-3">
      {before !== null && <TextLink href={historyHref({})}>Newest</TextLink>}
      {has_more && <TextLink href={historyHref({ before: entries.at(-1)?.id })}>Older</TextLink>}
    </span>
  );
  return (
    <Panel title="Versions" actions={pager}>
      <ol className="max-h-72 divide-y overflow-auto lg:max-h-[calc(100dvh-15rem)]">
        {entries.map((entry) => (
          <li key={entry.id}>
            <Link
              href={historyHref({ id: entry.id, before })}
              scroll={false}
              aria-current={entry.id === chosen?.id ? "true" : undefined}
              className="flex flex-col gap-1 px-4 py-2.5 -outline-offset-2 hover:bg-subtle aria-[current]:bg-accent-soft"
            >
              <span className="flex items-center justify-between gap-2 font-medium">
                <AuditTime timestamp={entry.since} precision="seconds" />
                {entry === inForce && <Badge tone="success">In force</Badge>}
              </span>
              <span className="flex items-center justify-between gap-2 text-muted text-xs">
                <code className="font-mono">{entry.version}</code>
                {tallyInWords(entry)}
              </span>
            </Link>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

function tallyInWords({ previous, tally }: VersionSummary): string {
  if (!tally) return previous === null ? "First version" : "Impact unknown";
  const { gains, losses } = tally;
  return `${gains} ${gains === 1 ? "gain" : "gains"}, ${losses} ${losses === 1 ? "loss" : "losses"}`;
}
