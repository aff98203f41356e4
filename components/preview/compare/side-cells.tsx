import type { ReactElement } from "react";
import type { ComparedSide } from "@/lib/wire/comparison";

type Write = "update" | "delete";

export function ReachCell({ side: { reach } }: { side: ComparedSide }): ReactElement {
  if (reach?.kind === "unknown") return <Answer text="Can't be told" why={reach.message} />;
  if (reach?.kind !== "excluded") return <Answer text="Yes" />;
  return (
    <>
      <p className="font-medium text-danger-ink">No</p>
      <ul className="flex flex-col gap-1.5">
        {reach.by.map(({ sentence, description, condition, line }) => (
          <li key={`${line} ${sentence}`}>
            {sentence} {line !== null && <span className="text-muted">Policy line {line}.</span>}
            {description && <p className="text-muted">“{description}”</p>}
            {condition && <code className="block font-mono text-muted text-xs">{condition}</code>}
          </li>
        ))}
      </ul>
    </>
  );
}

export function writeInWords({ writes, require_reason }: ComparedSide, write: Write): string {
  const permission = writes?.[write].permission ?? "deny";
  if (permission === "deny") return "No";
  const conditions = [permission !== "allow" && "approval", require_reason && "a reason"].filter(Boolean);
  return conditions.length > 0 ? `With ${conditions.join(" and ")}` : "Yes";
}

export function WriteCell({ side, write }: { side: ComparedSide; write: Write }): ReactElement {
  return <Answer text={writeInWords(side, write)} why={side.writes?.[write].why} />;
}

function Answer({ text, why }: { text: string; why?: string }): ReactElement {
  return (
    <>
      <p className="font-medium">{text}</p>
      {why && <p className="text-muted text-xs">{why}</p>}
    </>
  );
}
