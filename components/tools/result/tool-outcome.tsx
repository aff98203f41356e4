import { Clock } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { auditHref } from "@/components/audit/audit-url";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { TextLink } from "@/components/ui/link";
import { isJsonObject, type JsonValue } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import { isApprovalReply } from "@/lib/wire/approvals";
import type { ToolDescription, ToolResult } from "@/lib/wire/tools";
import { FactList } from "../fact-list";
import { isRows, unwrapRecords } from "./layout";
import { ResultRows } from "./result-rows";
import { ResultValue } from "./result-value";

interface ToolOutcomeProps {
  tool: ToolDescription;
  result: ToolResult;
  canAudit: boolean;
}

export function ToolOutcome({ tool, result: { data, audit_id }, canAudit }: ToolOutcomeProps): ReactElement {
  const request = isApprovalReply(data) && data.approval;
  return (
    <section aria-label="Result" className="flex flex-col gap-3">
      {request ? (
        <Banner
          tone="accent"
          icon={Clock}
          role="alert"
          title="Sent for approval"
          actions={<ButtonLink href={pagePaths.request(request.id)}>View request</ButtonLink>}
        >
          Nothing has changed yet. It takes effect once someone else approves.
        </Banner>
      ) : (
        <>
          <Banner tone="success" role="alert" title={`“${labelFor(tool.name)}” finished`} />
          <ResultData data={unwrapRecords(data)} />
        </>
      )}
      {audit_id && (
        <p className="wrap-anywhere text-muted text-xs">
          Audit record{" "}
          {canAudit ? (
            <TextLink href={auditHref({ id: audit_id })} className="font-mono underline">
              {audit_id}
            </TextLink>
          ) : (
            <code className="font-mono">{audit_id}</code>
          )}
        </p>
      )}
    </section>
  );
}

function ResultData({ data }: { data: JsonValue }): ReactElement | null {
  if (data === null) return null;
  const parts: [string, JsonValue][] = isJsonObject(data)
    ? Object.entries(data)
    : [[isRows(data) ? "rows" : "result", data]];
  const facts = parts.filter(([, value]) => !isRows(value));
  return (
    <>
      <FactList facts={facts.map(([name, value]) => [labelFor(name), <ResultValue key={name} value={value} />])} />
      {parts.map(([name, value]) => isRows(value) && <ResultRows key={name} title={labelFor(name)} rows={value} />)}
    </>
  );
}
