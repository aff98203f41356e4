"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import type { ApprovalActions } from "./approval-actions";
import { ApprovalsList } from "./approvals-list";
import { APPROVALS_PARAMS, approvalsHref } from "./approvals-url";
import { RequestView } from "./request-view";

export interface ApprovalsScreenProps {
  /** The acting role has the `approvals` section. */
  mayDecide: boolean;
  actions: ApprovalActions;
}

export function ApprovalsScreen({ mayDecide, actions }: ApprovalsScreenProps): ReactElement {
  const [{ id, ...listParams }, setParams] = useQueryStates(APPROVALS_PARAMS, { history: "push", scroll: true });
  if (id !== null) return <RequestView key={id} id={id} actions={actions} listHref={approvalsHref(listParams)} />;
  const tab = listParams.tab ?? (mayDecide ? "waiting" : "mine");
  return (
    <ApprovalsList
      tab={tab}
      cursor={listParams.cursor}
      mayDecide={mayDecide}
      actions={actions}
      onPage={(cursor) => void setParams({ cursor })}
    />
  );
}
