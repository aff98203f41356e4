import type { ReactElement } from "react";
import { historyHref } from "@/components/policy/history/history-url";
import { policyHref } from "@/components/policy/policy-url";
import { Panel } from "@/components/review/panel";
import { TextLink } from "@/components/ui/link";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { decisionsOf } from "./decisions";
import { Code, Facts } from "./facts";

export function PolicyDecisions({ record, viewer }: { record: AuditRecord; viewer: Viewer }): ReactElement | null {
  const { policy_version, model, active_role } = record;
  if (policy_version === null) return null;
  const decisions = decisionsOf(record);
  const link = model !== null && viewer.sections.includes("policy") && (
    <TextLink href={policyHref({ model, role: active_role, rule: "read" })}>See today's policy</TextLink>
  );
  const version = <Code>{policy_version}</Code>;
  const versionLink = (
    <TextLink
      href={historyHref({ version: policy_version, at: record.timestamp })}
      title="Show the version that decided this"
    >
      {version}
    </TextLink>
  );
  return (
    <Panel title="What the policy decided" actions={link}>
      {decisions.length > 0 && (
        <ul className="space-y-2.5 border-b px-4 py-3">
          {decisions.map(({ topic, words, path }) => (
            <li key={`${words} ${path}`} className="grid grid-cols-[5.5rem_minmax(0,1fr)] gap-x-3">
              <span className="text-muted">{topic}</span>
              <span className="wrap-anywhere">
                {words} {path && <code className="block font-mono text-2xs text-faint">{path}</code>}
              </span>
            </li>
          ))}
        </ul>
      )}
      <Facts facts={[["Version", viewer.sections.includes("policy") ? versionLink : version]]} />
    </Panel>
  );
}
