import type { ReactElement } from "react";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import type { Tone } from "@/components/ui/tone";
import type { PolicyAnswer, RoleAnswer } from "@/lib/wire/policy-search";
import { policyHref } from "../policy-url";
import { RowLimitList } from "./row-limit-list";

const TONES: Record<RoleAnswer["verdict"], Tone> = { yes: "success", limited: "warning", no: "neutral" };
const COLUMNS = "grid gap-x-6 gap-y-1 px-4 lg:grid-cols-[8rem_minmax(0,3fr)_minmax(0,5fr)_minmax(0,5fr)]";

export function AnswerPanel({ verb, answer }: { verb: string; answer: PolicyAnswer }): ReactElement {
  const { model, field, label, summary, roles } = answer;
  return (
    <Panel
      title={`Who can ${verb} ${field === null ? model : `${model}.${field}`}?`}
      actions={<span className="truncate text-faint text-xs max-sm:hidden">{label}</span>}
    >
      <p className="wrap-anywhere border-b px-4 py-2.5">{summary}</p>
      <div aria-hidden className={`${COLUMNS} border-b bg-subtle py-1.5 font-medium text-muted text-xs max-lg:hidden`}>
        <span>Role</span>
        <span>How</span>
        <span>Rows</span>
        <span>Why</span>
      </div>
      <ul className="divide-y">
        {roles.map((role) => (
          <RoleLine key={role.role} model={model} answer={role} />
        ))}
      </ul>
    </Panel>
  );
}

function RoleLine({ model, answer }: { model: string; answer: RoleAnswer }): ReactElement {
  const { role, verdict, how, notes, rows, why, line, entry } = answer;
  return (
    <li className={`${COLUMNS} wrap-anywhere py-2.5`}>
      <span className="font-medium">{role}</span>
      <div>
        <Badge tone={TONES[verdict]}>{how}</Badge>
        {notes.map((note) => (
          <p key={note} className="mt-0.5 text-muted text-xs">
            {note}
          </p>
        ))}
      </div>
      <div className="max-lg:empty:hidden">{rows && <RowLimitList model={model} role={role} limits={rows} />}</div>
      <p className="text-muted">
        {why}{" "}
        <TextLink href={policyHref({ model, role, rule: entry })} className="whitespace-nowrap underline">
          {line === null ? "Built-in default" : `Line ${line}`}
        </TextLink>
      </p>
    </li>
  );
}
