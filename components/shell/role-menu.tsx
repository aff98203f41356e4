import { ChevronsUpDown, Shield } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuLabel, MenuRadioGroup, MenuRadioItem, MenuTrigger } from "@/components/ui/menu";
import type { Viewer } from "@/lib/wire/viewer";
import { switchRole } from "./session";

export function RoleMenu({ role, roles }: Pick<Viewer, "role" | "roles">): ReactElement {
  return (
    <Menu>
      <MenuTrigger asChild>
        <Button size="sm" aria-label={`Acting as ${role}`}>
          <Shield className="size-3.5 text-accent-ink" />
          <span className="font-normal text-muted max-sm:hidden">Acting as</span>
          <span className="max-w-24 truncate sm:max-w-40">{role}</span>
          <ChevronsUpDown className="size-3.5 text-faint" />
        </Button>
      </MenuTrigger>
      <MenuContent className="w-72">
        <MenuLabel>{roles.length > 1 ? "Switch role" : "Your only role"}</MenuLabel>
        <MenuRadioGroup value={role} onValueChange={(chosen) => chosen !== role && void switchRole(chosen)}>
          {roles.map(({ name, description }) => (
            <MenuRadioItem key={name} value={name} textValue={name}>
              <span className="wrap-anywhere">
                <span className="block font-medium">{name}</span>
                {description && <span className="block text-muted text-xs">{description}</span>}
              </span>
            </MenuRadioItem>
          ))}
        </MenuRadioGroup>
      </MenuContent>
    </Menu>
  );
}
