import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Button, ButtonLink } from "@/components/ui/button";
import type { Draft } from "./use-draft";

export function DraftNotices({ draft, file }: { draft: Draft; file: string }): ReactElement {
  const actions = (
    <>
      <ButtonLink size="sm" href="/policy/history">
        See what changed
      </ButtonLink>
      <Button size="sm" onClick={draft.acceptBase}>
        Keep my draft
      </Button>
    </>
  );
  return (
    <>
      {draft.isBehind && (
        <Banner role="status" tone="warning" title={`${file} has changed since you began this draft`} actions={actions}>
          The draft lacks those changes, and would undo them. Its impact is measured from the policy now in force.
        </Banner>
      )}
      {!draft.isKept && (
        <Banner tone="danger" title="This browser can't store the draft">
          Download it before you leave or reload this page.
        </Banner>
      )}
    </>
  );
}
