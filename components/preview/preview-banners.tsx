import { EyeOff, ScanEye } from "lucide-react";
import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import type { FieldAction } from "@/lib/views/field";
import type { PreviewSubject } from "@/lib/wire/preview";

const GETS: Record<FieldAction, string> = {
  allow: "in clear",
  mask: "masked",
  hash: "hashed",
  redact: "redacted",
  deny: "left out",
};

export function PreviewBanner({ subject: { role, person } }: { subject: PreviewSubject }): ReactElement {
  return (
    <Banner
      role="status"
      tone="warning"
      icon={ScanEye}
      className="top-topbar z-20 sm:sticky"
      actions={
        <ButtonLink size="sm" href="/preview">
          Leave preview
        </ButtonLink>
      }
    >
      <strong className="font-semibold">
        Previewing as {person === null ? `the ${role} role` : `${person}, in the ${role} role`}.
      </strong>{" "}
      Nothing here can be saved, and what you open is recorded under your name.
    </Banner>
  );
}

/** Keeps the previewer from taking their own limits for those of the role on show. */
export function HeldBackBanner({
  subject,
  ownRole,
}: {
  subject: PreviewSubject;
  ownRole: string;
}): ReactElement | null {
  const { fields, rows, models } = subject.held_back;
  const kinds = fields.map(({ theirs, shown }) => `${GETS[shown]} here, but ${GETS[theirs]} for ${subject.role}`);
  const lines = [...new Set(kinds)].map(
    (kind) => `${fields.flatMap(({ label }, index) => (kinds[index] === kind ? label : [])).join(", ")}: ${kind}.`,
  );
  if (rows) lines.push("Rows outside your own scope are left out.");
  if (models > 0)
    lines.push(
      `${models === 1 ? "1 model that you can't open is" : `${models} models that you can't open are`} left out.`,
    );
  if (lines.length === 0) return null;
  return (
    <Banner role="note" icon={EyeOff} title={`Held back by your own role, ${ownRole}, and not by ${subject.role}`}>
      <ul>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </Banner>
  );
}
