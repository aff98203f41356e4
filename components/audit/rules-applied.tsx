import type { ReactElement } from "react";
import { historyHref } from "@/components/policy/history/history-url";
import { policyHref } from "@/components/policy/policy-url";
import { Panel } from "@/components/review/panel";
import { TextLink } from "@/components/ui/link";
import { valueText } from "@/components/values/format";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { Code, Facts } from "./facts";

export function RulesApplied({ record, viewer }: { record: AuditRecord; viewer: Viewer }): ReactElement | null {
  const { policies_applied, scopes_injected, fields_redacted, policy_version, model, active_role } = record;
  if (policy_version === null) return null;
  const scopes = Object.entries(scopes_injected).map(([field, value]) => `${field} = ${valueText(value)}`);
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
    <Panel title="Rules applied" actions={link}>
      <Facts
        facts={[
          ["Rules", codeList(policies_applied)],
          ["Scope", codeList(scopes)],
          ["Not in clear", fields_redacted.length > 0 && <Code key="fields">{fields_redacted.join(", ")}</Code>],
          ["Version", viewer.sections.includes("policy") ? versionLink : version],
        ]}
      />
    </Panel>
  );
}

function codeList(items: string[]): ReactElement | null {
  if (items.length === 0) return null;
  return (
    <ul className="space-y-1 *:leading-4">
      {[...new Set(items)].map((item) => (
        <li key={item}>
          <Code>{item}</Code>
        </li>
      ))}
    </ul>
  );
}
