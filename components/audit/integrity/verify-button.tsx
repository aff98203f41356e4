import { ShieldCheck } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";

export function VerifyButton(): ReactElement {
  return (
    <ButtonLink href="/audit/integrity?start=true">
      <ShieldCheck />
      Verify
    </ButtonLink>
  );
}
