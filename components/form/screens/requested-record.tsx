import { Clock } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import type { Approval } from "@/lib/wire/approvals";

/** Takes the place of a create form that ended in a request. */
export function RequestedRecord({ request }: { request: Approval }): ReactElement {
  return (
    <>
      <Banner tone="accent" icon={Clock} role="alert" title="The record does not exist yet">
        It is created once someone else approves your request.
      </Banner>
      <div className="flex flex-wrap gap-2">
        <ButtonLink href={pagePaths.request(request.id)} replace variant="primary" autoFocus>
          View request
        </ButtonLink>
        <ButtonLink href={pagePaths.list(request.model)} replace>
          Back to the list
        </ButtonLink>
      </div>
    </>
  );
}
