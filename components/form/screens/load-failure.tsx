import { CircleAlert, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import { pagePaths } from "@/components/api/paths";
import { ModelClosed } from "@/components/shell/model-closed";
import { NoAccess } from "@/components/shell/no-access";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

/** The first error among the replies of some server actions. */
export function failureIn(...replies: (string | undefined)[]): ApiError | undefined {
  try {
    for (const reply of replies) if (reply !== undefined) unwrapAction(reply);
    return undefined;
  } catch (error) {
    return toApiError(error);
  }
}

/** Stands in for a record or a form that the server would not give. */
export function LoadFailure({ error, model }: { error: ApiError; model: string }): ReactElement {
  if (error.status === 403) return <NoAccess message={error.message} />;
  if (error.code === "MODEL_CLOSED") return <ModelClosed message={error.message} />;
  const back = <ButtonLink href={pagePaths.list(model)}>Back to the list</ButtonLink>;
  return error.code === "NOT_FOUND" ? (
    <EmptyState icon={SearchX} title="Record not found" heading="h1" actions={back}>
      It may have been deleted, or it may lie outside what your role can reach.
    </EmptyState>
  ) : (
    <EmptyState icon={CircleAlert} title="This page could not be loaded" heading="h1" actions={back}>
      {error.message}
    </EmptyState>
  );
}
