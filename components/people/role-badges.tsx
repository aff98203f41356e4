import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";

export function RoleBadges({ roles }: { roles: string[] }): ReactElement {
  return (
    <span className="inline-flex flex-wrap gap-1">
      {roles.map((role) => (
        <Badge key={role}>{role}</Badge>
      ))}
    </span>
  );
}
