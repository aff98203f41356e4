"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { Viewer } from "@/lib/wire/viewer";
import { READERS_PARAMS } from "../audit-url";
import { RecordForm } from "../questions";
import { ReadersAnswer } from "./readers-answer";

export function ReadersScreen({ viewer, action }: { viewer: Viewer; action: BoundAction }): ReactElement {
  const [{ model, key, field, cursor }, setParams] = useQueryStates(READERS_PARAMS, { history: "push" });
  if (model && key) {
    return (
      <ReadersAnswer
        key={`${model} ${key}`}
        viewer={viewer}
        action={action}
        question={{ model, key, field: field || undefined, cursor: cursor || undefined }}
        onChange={(changes) => void setParams({ cursor: null, ...changes }, { scroll: "cursor" in changes })}
      />
    );
  }
  return (
    <Page width="full">
      <PageHeader breadcrumbs={[{ label: "Audit log", href: "/audit" }]} title="Who saw a record?" />
      <div className="max-w-80">
        <RecordForm viewer={viewer} model={model} recordKey={key} />
      </div>
    </Page>
  );
}
