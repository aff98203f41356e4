import { CircleAlert, LogIn } from "lucide-react";
import type { ReactElement } from "react";
import type { ApiError } from "@/components/api/api-error";
import { NoAccess } from "@/components/shell/no-access";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { ErrorCode } from "@/lib/wire/errors";

const NO_ACCESS_CODES = new Set<ErrorCode>(["MODEL_NOT_ALLOWED", "TENANT_SCOPE_REQUIRED", "FORBIDDEN"]);

const ADDRESS_AT_FAULT = "Reset the list to drop its search, filters and sort order.";

/** What to do about a refusal that the same request would meet again. */
const ADVICE: Partial<Record<ErrorCode, string>> = {
  BAD_REQUEST: ADDRESS_AT_FAULT,
  FIELD_NOT_ALLOWED: ADDRESS_AT_FAULT,
  VALIDATION_ERROR: ADDRESS_AT_FAULT,
  QUERY_BUDGET_EXCEEDED: "Narrow the list with a filter, sort by another column, or reset it.",
};

export interface ListFailureProps {
  error: ApiError;
  isRetrying: boolean;
  onRetry(): void;
  onReset(): void;
}

export function ListFailure({ error, isRetrying, onRetry, onReset }: ListFailureProps): ReactElement {
  if (NO_ACCESS_CODES.has(error.code)) return <NoAccess heading="h2" message={error.message} />;
  if (error.code === "UNAUTHENTICATED") {
    // On a reload the server sends the person to sign in, and from there back to this address.
    const signIn = (
      <Button variant="primary" onClick={() => location.reload()}>
        Sign in
      </Button>
    );
    return (
      <EmptyState icon={LogIn} title="Your sign-in has ended" actions={signIn}>
        Sign in again to come back to this list.
      </EmptyState>
    );
  }
  const advice = ADVICE[error.code];
  const action = advice ? (
    <Button onClick={onReset}>Reset the list</Button>
  ) : (
    <Button busy={isRetrying} onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <EmptyState icon={CircleAlert} title="These records could not be loaded" actions={action}>
      <p>{error.message}</p>
      {advice && <p className="mt-1">{advice}</p>}
    </EmptyState>
  );
}
