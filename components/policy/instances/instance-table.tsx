import type { ReactElement } from "react";
import { AuditTime } from "@/components/audit/audit-time";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import type { Instance, InstanceList } from "@/lib/wire/instances";
import { historyHref } from "../history/history-url";

const COLUMNS = ["Host", "Policy version", "State", "Louver", "Started", "Last report"];

export function InstanceTable({ list }: { list: InstanceList }): ReactElement {
  return (
    <div className="-mb-px overflow-x-auto">
      <Table className="whitespace-nowrap">
        <thead>
          <tr>
            {COLUMNS.map((name) => (
              <HeaderCell key={name}>{name}</HeaderCell>
            ))}
          </tr>
        </thead>
        <tbody>
          {list.instances.map((instance) => (
            <InstanceRow key={instance.id} instance={instance} hasAnswered={instance.id === list.answered_by} />
          ))}
        </tbody>
      </Table>
    </div>
  );
}

function InstanceRow({ instance, hasAnswered }: { instance: Instance; hasAnswered: boolean }): ReactElement {
  return (
    <Row>
      <Cell>
        <span className="flex items-center gap-2">
          <span className="font-medium">{instance.host}</span>
          <span className="text-muted">process {instance.pid}</span>
          {hasAnswered && <Badge>Answered you</Badge>}
        </span>
      </Cell>
      <Cell className="font-mono text-xs">
        <TextLink href={historyHref({ version: instance.policy_version })}>{instance.policy_version}</TextLink>
      </Cell>
      <Cell>{stateOf(instance)}</Cell>
      <Cell>{instance.louver_version}</Cell>
      <Cell>
        <AuditTime timestamp={instance.started_at} precision="seconds" />
      </Cell>
      <Cell>
        <AuditTime timestamp={instance.seen_at} precision="seconds" />
      </Cell>
    </Row>
  );
}

function stateOf({ is_silent, has_policy_fault }: Instance): ReactElement {
  if (is_silent) return <Badge>Not reporting</Badge>;
  if (has_policy_fault) return <Badge tone="danger">Fault in its policy file</Badge>;
  return <Badge tone="success">Running</Badge>;
}
