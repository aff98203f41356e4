import { Ellipsis } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuTrigger } from "@/components/ui/menu";
import type { FieldSpec } from "@/lib/views/field";
import { blankText, type Draft } from "../draft/draft";

interface FieldMenuProps {
  spec: FieldSpec;
  /** What the field holds now. */
  draft: Draft;
  onSet(draft: Draft): void;
}

/** Sets the values that can't be told apart by typing: NULL and empty. */
export function FieldMenu({ spec, draft, onSet }: FieldMenuProps): ReactElement | null {
  const blank = spec.reference ? undefined : blankText(spec.type);
  if (!spec.nullable && blank === undefined) return null;
  return (
    <Menu>
      <MenuTrigger asChild>
        <Button variant="ghost" size="icon-sm">
          <Ellipsis className="size-3.5" />
          <span className="sr-only">Options for {spec.label}</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        {spec.nullable && (
          <MenuItem disabled={draft === null} onSelect={() => onSet(null)}>
            Set to NULL
          </MenuItem>
        )}
        {blank !== undefined && (
          <MenuItem disabled={draft === blank} onSelect={() => onSet(blank)}>
            Set to empty
          </MenuItem>
        )}
      </MenuContent>
    </Menu>
  );
}
