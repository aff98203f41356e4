import { Ellipsis } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuTrigger } from "@/components/ui/menu";
import type { PartProps } from "./part-props";

/** Sets what can't be told apart by typing: null, empty and absent. */
export function PartMenu(props: PartProps & { optional: boolean }): ReactElement | null {
  const { place, name, value, optional, onChange } = props;
  if (!place.nullable && !optional) return null;
  return (
    <Menu>
      <MenuTrigger asChild>
        <Button variant="ghost" size="icon-sm">
          <Ellipsis className="size-3.5" />
          <span className="sr-only">Options for {name}</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        {place.nullable && (
          <MenuItem disabled={value === null} onSelect={() => onChange(null)}>
            Set to NULL
          </MenuItem>
        )}
        {place.variants.some(({ type }) => type === "string") && (
          <MenuItem disabled={value === ""} onSelect={() => onChange("")}>
            Set to empty
          </MenuItem>
        )}
        {optional && (
          <MenuItem disabled={value === undefined} onSelect={() => onChange(undefined)}>
            Leave unset
          </MenuItem>
        )}
      </MenuContent>
    </Menu>
  );
}
