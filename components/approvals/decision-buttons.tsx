import { type ReactElement, useState } from "react";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { Button } from "@/components/ui/button";
import type { Verdict } from "./approval-actions";
import { DecisionDialog } from "./decision-dialog";
import type { DecisionOptions } from "./use-decision";

/** What the reader may do with a pending request. */
export function DecisionButtons({ onClosed, ...props }: Omit<DecisionOptions, "verdict">): ReactElement {
  const [verdict, setVerdict] = useState<Verdict>();
  const { is_own, can_decide } = props.request;
  const isPreview = useIsViewingAs();
  return (
    <>
      {is_own && !isPreview && <Button onClick={() => setVerdict("withdraw")}>Withdraw</Button>}
      {can_decide && (
        <>
          <Button onClick={() => setVerdict("reject")}>Reject</Button>
          <Button variant="primary" onClick={() => setVerdict("approve")}>
            Approve
          </Button>
        </>
      )}
      {verdict && (
        <DecisionDialog
          {...props}
          verdict={verdict}
          onCancel={() => setVerdict(undefined)}
          onClosed={(request) => {
            setVerdict(undefined);
            onClosed(request);
          }}
        />
      )}
    </>
  );
}
