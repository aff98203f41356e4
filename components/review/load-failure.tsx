import { CircleAlert, LogIn } from "lucide-react";
import type { ReactElement } from "react";
import type { ApiError } from "@/components/api/api-error";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export interface LoadFailureProps {
  title: string;
  error: ApiError;
  onRetry(): void;
  /** Where to go when it is the address that is at fault. */
  wayOut: { label: string; href: string };
}

export function LoadFailure({ title, error, onRetry, wayOut }: LoadFailureProps): ReactElement {
  if (error.code === "UNAUTHENTICATED") {
    const signIn = <Button onClick={() => location.reload()}>Sign in</Button>;
    return <EmptyState icon={LogIn} title="You are signed out" actions={signIn} />;
  }
  const mayPass = error.status === 429 || error.status >= 500;
  const action = mayPass ? (
    <Button onClick={onRetry}>Try again</Button>
  ) : (
    <ButtonLink href={wayOut.href}>{wayOut.label}</ButtonLink>
  );
  return (
    <div role="alert">
      <EmptyState icon={CircleAlert} title={title} actions={action}>
        {error.message}
      </EmptyState>
    </div>
  );
}
