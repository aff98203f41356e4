import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";

export function VersionsWarning({ actions }: { actions?: ReactElement }): ReactElement {
  return (
    <Banner tone="warning" role="status" title="Instances run different versions of the policy." actions={actions}>
      What someone may see and change depends on which instance answers them.
    </Banner>
  );
}

export function VersionsBanner({ isShown }: { isShown: boolean | undefined }): ReactElement | null {
  if (!isShown) return null;
  const link = (
    <ButtonLink size="sm" href="/policy/instances">
      See the instances
    </ButtonLink>
  );
  return (
    <div className="px-4 pt-4 sm:px-6">
      <VersionsWarning actions={link} />
    </div>
  );
}
