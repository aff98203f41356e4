import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Panel } from "@/components/review/panel";
import { TextLink } from "@/components/ui/link";
import type { AuditRecord } from "@/lib/wire/audit";
import { AuditTime } from "./audit-time";
import { auditHref } from "./audit-url";
import { Code, Facts } from "./facts";
import { rowsInWords } from "./summary";
import { YesterdayLink } from "./yesterday-link";

type LinkedFact = "user_id" | "active_role" | "request_id" | "tenant_id" | "model" | "tool_name" | "trace_id";

const LOCAL_TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "long" });

export function RecordFacts({ record, store }: { record: AuditRecord; store?: string | null }): ReactElement {
  const filterLink = (name: LinkedFact): ReactElement | null =>
    record[name] === null ? null : (
      <TextLink href={auditHref({ [name]: record[name], store })} title="Show the audit records that share this">
        {record[name]}
      </TextLink>
    );
  const time = new Date(record.timestamp);
  const otherRoles = record.roles.filter((role) => role !== record.active_role);
  return (
    <div className="flex flex-col gap-4">
      <Panel title="Who and when">
        <Facts
          facts={[
            [
              "Person",
              record.user_id === null ? (
                "Nobody signed in"
              ) : (
                <>
                  {filterLink("user_id")}{" "}
                  <YesterdayLink person={record.user_id} store={store} className="-my-1 align-middle" />
                </>
              ),
            ],
            ["Acting role", filterLink("active_role")],
            ["Other roles", otherRoles.length > 0 && otherRoles.join(", ")],
            ["Tenant", filterLink("tenant_id")],
            ["Reason", record.reason],
            ["Time", <AuditTime key="time" timestamp={record.timestamp} precision="exact" />],
            ["Your time", time.getTimezoneOffset() !== 0 && LOCAL_TIME.format(time)],
            ["Took", `${Number(record.execution_time_ms).toFixed(1)} ms`],
          ]}
        />
      </Panel>
      <Panel title="Request">
        <Facts
          facts={[
            ["Tool", filterLink("tool_name")],
            ["Model", filterLink("model")],
            ["Size", record.row_count !== null && rowsInWords(record.row_count)],
            ["Records", record.record_keys.length > 0 && <RecordKeys key="keys" record={record} />],
            ["Trace", filterLink("trace_id")],
            ["Request ID", <Code key="request">{filterLink("request_id")}</Code>],
            ["Audit ID", <Code key="id">{record.id}</Code>],
          ]}
        />
      </Panel>
    </div>
  );
}

function RecordKeys({ record }: { record: AuditRecord }): ReactElement {
  const model = record.is_foreign ? null : record.model;
  return (
    <ul className="flex flex-wrap gap-x-1 font-mono text-xs">
      {[...new Set(record.record_keys)].map((key) => (
        <li key={key}>
          {model === null ? (
            <span className="mr-1">{key}</span>
          ) : (
            <TextLink
              href={pagePaths.readers(model, key)}
              title="Who saw or changed this record?"
              className="inline-block min-w-6 py-1"
            >
              {key}
            </TextLink>
          )}
        </li>
      ))}
    </ul>
  );
}
