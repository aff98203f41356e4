"use client";

import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState, type EmptyStateProps } from "@/components/ui/empty-state";
import { useIsViewingAs } from "./view-as-context";

/** `message` is the server's refusal, which reads the same whether or not the thing exists. */
export function NoAccess({
  message,
  heading = "h1",
}: { message: string } & Pick<EmptyStateProps, "heading">): ReactElement {
  const isPreview = useIsViewingAs();
  return (
    <EmptyState
      icon={Lock}
      title="No access"
      heading={heading}
      actions={<ButtonLink href="/">Go to the overview</ButtonLink>}
    >
      <p>{message}</p>
      <p className="mt-1">
        {isPreview
          ? "Leave the preview to act in your own role."
          : "Switch role in the top bar, or ask whoever manages Louver’s policy."}
      </p>
    </EmptyState>
  );
}
