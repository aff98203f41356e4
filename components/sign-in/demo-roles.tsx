import { ArrowRight, LoaderCircle } from "lucide-react";
import { type ReactElement, useId, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { Card } from "@/components/ui/card";
import type { RoleChoice } from "@/lib/wire/sign-in";
import { useAuthRequest } from "./use-auth-request";

export function DemoRoles({ roles, onSignedIn }: { roles: RoleChoice[]; onSignedIn(): void }): ReactElement {
  const request = useAuthRequest("demo", onSignedIn);
  const [chosen, setChosen] = useState<string>();
  const id = useId();
  return (
    <>
      <Card className="divide-y overflow-hidden">
        {roles.map(({ name, description }, index) => (
          <button
            key={name}
            type="button"
            aria-label={`Sign in as ${name}`}
            aria-describedby={`${id}-${index}`}
            disabled={!request.isReady}
            className="group flex w-full items-center gap-3 px-4 py-3 text-left first:rounded-t-lg last:rounded-b-lg hover:bg-hover focus-visible:-outline-offset-2"
            onClick={() => {
              if (request.isBusy) return;
              setChosen(name);
              void request.send({ role: name });
            }}
          >
            <span className="min-w-0 flex-1">
              <span className="block font-medium first-letter:uppercase">{name}</span>
              <span id={`${id}-${index}`} className="block text-muted text-xs">
                {description}
              </span>
            </span>
            {request.isBusy && chosen === name ? (
              <LoaderCircle className="text-muted motion-safe:animate-spin" />
            ) : (
              <ArrowRight className="text-faint group-hover:text-ink" />
            )}
          </button>
        ))}
      </Card>
      {request.message && <Banner tone="danger">{request.message}</Banner>}
    </>
  );
}
