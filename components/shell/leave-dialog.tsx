"use client";

import { type ReactElement, useLayoutEffect, useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogContent } from "@/components/ui/dialog";
import { leaveQuestion, watchNavigation } from "./leave-guard";

export function LeaveDialog(): ReactElement | null {
  // A layout effect at the root runs before the router's effects do.
  useLayoutEffect(watchNavigation, []);
  const answer = useSyncExternalStore(leaveQuestion.subscribe, leaveQuestion.get, leaveQuestion.get);
  if (!answer) return null;
  return (
    <Dialog open onOpenChange={() => answer(false)}>
      <DialogContent
        role="alertdialog"
        title="Discard unsaved changes?"
        description="What you changed on this page has not been saved. If you leave now, it is lost."
        footer={
          <>
            <Button onClick={() => answer(false)}>Keep editing</Button>
            <Button variant="danger" onClick={() => answer(true)}>
              Discard changes
            </Button>
          </>
        }
      />
    </Dialog>
  );
}
