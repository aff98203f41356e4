import { KeyRound } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { SsoStarted } from "@/lib/wire/sign-in";
import { useAuthRequest } from "./use-auth-request";

interface SsoButtonProps {
  label: string;
  next: string;
  failure: string | undefined;
  isMain: boolean;
}

export function SsoButton({ label, next, failure, isMain }: SsoButtonProps): ReactElement {
  const request = useAuthRequest<SsoStarted>("sso/start", ({ url }) => window.location.assign(url));
  // Back from the provider can restore this page as it was left, with the button still busy.
  useEffect(() => {
    const refresh = ({ persisted }: PageTransitionEvent): unknown => persisted && window.location.reload();
    window.addEventListener("pageshow", refresh);
    return () => window.removeEventListener("pageshow", refresh);
  }, []);
  const message = request.isBusy ? undefined : (request.message ?? failure);
  return (
    <>
      {message && <Banner tone="danger">{message}</Banner>}
      <Button
        variant={isMain ? "primary" : "secondary"}
        size="lg"
        busy={request.isBusy}
        disabled={!request.isReady}
        onClick={() => void request.send({ next })}
      >
        {!request.isBusy && <KeyRound />}
        <span className="truncate">Continue with {label}</span>
      </Button>
    </>
  );
}
