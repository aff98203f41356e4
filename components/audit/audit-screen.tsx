"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import type { Viewer } from "@/lib/wire/viewer";
import { AuditList } from "./audit-list";
import { AuditRecordView } from "./audit-record-view";
import { AUDIT_PARAMS } from "./audit-url";

export interface AuditScreenProps {
  viewer: Viewer;
  listAction: BoundAction;
  recordAction: BoundAction;
}

export function AuditScreen({ viewer, listAction, recordAction }: AuditScreenProps): ReactElement {
  const [{ id, ...listParams }] = useQueryStates(AUDIT_PARAMS);
  if (id === null) return <AuditList viewer={viewer} action={listAction} />;
  return <AuditRecordView key={id} id={id} viewer={viewer} action={recordAction} listParams={listParams} />;
}
