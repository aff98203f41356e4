import { Users } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";
import type { RolePolicy } from "@/lib/wire/policy";

export interface RoleFilterProps {
  roles: RolePolicy[];
  /** None means all. */
  only: string[];
  onChange(only: string[]): void;
}

export function RoleFilter({ roles, only, onChange }: RoleFilterProps): ReactElement {
  const withAccess = roles.filter(({ access }) => access).map(({ name }) => name);
  const toggle = (name: string): void =>
    onChange(only.includes(name) ? only.filter((other) => other !== name) : [...only, name]);
  return (
    <Popover>
      <PopoverTrigger asChild>
        <Button>
          <Users className="size-3.5" />
          {only.length === 0 ? "All roles" : `${only.length} of ${roles.length} roles`}
        </Button>
      </PopoverTrigger>
      <PopoverContent aria-label="Roles to show" className="w-64 p-1">
        {roles.map(({ name, access }) => (
          <label
            key={name}
            htmlFor={`show-${name}`}
            className="flex h-8 items-center gap-2 rounded-md px-2 hover:bg-hover"
          >
            <Checkbox id={`show-${name}`} checked={only.includes(name)} onChange={() => toggle(name)} />
            <span className="mr-auto truncate">{name}</span>
            {!access && <span className="shrink-0 text-faint text-xs">no access</span>}
          </label>
        ))}
        <div className="mt-1 flex justify-between border-t pt-1">
          <Button variant="ghost" size="sm" onClick={() => onChange(withAccess)}>
            Those with access
          </Button>
          <Button variant="ghost" size="sm" onClick={() => onChange([])}>
            Show all
          </Button>
        </div>
      </PopoverContent>
    </Popover>
  );
}
