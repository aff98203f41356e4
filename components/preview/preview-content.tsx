import { Inbox, KeyRound, Lock } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { ErrorBody } from "@/lib/wire/errors";
import type { PreviewContent, PreviewSubject } from "@/lib/wire/preview";
import { PreviewList } from "./preview-list";
import { PreviewRecord } from "./preview-record";
import { NO_PLACE } from "./preview-url";
import { valueLabel } from "./subject-controls";
import type { PreviewState } from "./use-preview";

export interface ContentProps {
  content: PreviewContent;
  subject: PreviewSubject;
  state: PreviewState;
}

const LIST = new Intl.ListFormat("en", { type: "conjunction" });

export function Content({ content, subject, state }: ContentProps): ReactElement {
  switch (content.kind) {
    case "list":
      return <PreviewList key={content.description.name} {...content} state={state} />;
    case "missing_values":
      return (
        <EmptyState icon={KeyRound} title={`Enter ${LIST.format(content.names.map(valueLabel))}`}>
          The {subject.role} role reaches rows here by {LIST.format(content.names.map((name) => `principal.${name}`))}.
          Enter what a person in this role would have, or choose a person.
        </EmptyState>
      );
    case "no_records":
      return (
        <EmptyState icon={Inbox} title="No record to show">
          {content.description.has_key
            ? "No rows are within reach."
            : "These rows have no key, so they appear only in the list."}
        </EmptyState>
      );
    case "refused":
      return <Refusal error={content.error} state={state} />;
    default:
      return <PreviewRecord content={content} role={subject.role} recordHref={state.recordHref} />;
  }
}

function Refusal({ error, state }: { error: ErrorBody; state: PreviewState }): ReactElement {
  const isAboutPlace = !["MODEL_NOT_ALLOWED", "TENANT_SCOPE_REQUIRED", "FORBIDDEN"].includes(error.code);
  const toList = <ButtonLink href={state.hrefWith({ ...NO_PLACE, view: null })}>Show the list</ButtonLink>;
  return (
    <EmptyState icon={Lock} title="The request is refused" actions={isAboutPlace && toList}>
      {error.message}
    </EmptyState>
  );
}
