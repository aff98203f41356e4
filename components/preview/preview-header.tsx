import { ScanEye } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { type CompareParams, compareHref } from "./compare/compare-url";
import { previewHref, subjectChoiceOf } from "./preview-url";
import { ViewAsDialog } from "./view-as-dialog";

export function PreviewHeader({ params, choose }: { params: CompareParams; choose: BoundAction }): ReactElement {
  const [isChoosing, setChoosing] = useState(false);
  const { role, person, values, model, key, compare } = params;
  const kept = { role, person, values, model, key };
  const modes = [
    { label: "One at a time", href: previewHref({ ...kept, view: key === null ? null : "record" }), isOn: !compare },
    { label: "Side by side", href: compareHref({ ...params, search: null }), isOn: compare },
  ];
  const actions = (
    <>
      <nav aria-label="Kind of preview" className="flex rounded-md bg-hover p-0.5">
        {modes.map(({ label, href, isOn }) => (
          <Link
            key={label}
            href={href}
            aria-current={isOn ? "page" : undefined}
            className="flex h-7 items-center rounded px-2.5 font-medium text-muted hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-control"
          >
            {label}
          </Link>
        ))}
      </nav>
      <Button onClick={() => setChoosing(true)}>
        <ScanEye className="text-muted" />
        View the console as…
      </Button>
    </>
  );
  const description = compare
    ? "Compare two roles or people on one record. You never get more than your own role may read."
    : "See a model's list, record and forms as a role or a person gets them.";
  return (
    <>
      <PageHeader title="Role preview" description={description} actions={actions} />
      {isChoosing && (
        <ViewAsDialog action={choose} start={subjectChoiceOf(params)} onClose={() => setChoosing(false)} />
      )}
    </>
  );
}
