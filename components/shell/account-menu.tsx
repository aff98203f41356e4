import { Keyboard, LogOut, type LucideIcon, Monitor, Moon, ScanEye, Sun, UserRound } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { Link } from "@/components/ui/link";
import {
  Menu,
  MenuContent,
  MenuItem,
  MenuLabel,
  MenuRadioGroup,
  MenuRadioItem,
  MenuSeparator,
  MenuTrigger,
} from "@/components/ui/menu";
import { labelFor } from "@/lib/views/labels";
import type { Viewer } from "@/lib/wire/viewer";
import { signOut } from "./session";
import { shellDialog } from "./shell-dialog";
import { applyTheme, currentTheme, THEMES, type Theme, themeFrom } from "./theme";

const THEME_ICONS: Record<Theme, LucideIcon> = { system: Monitor, light: Sun, dark: Moon };

const ViewAsDialog = dynamic(
  () => import("@/components/preview/view-as-dialog").then((module) => module.ViewAsDialog),
  {
    ssr: false,
  },
);

export interface AccountMenuProps {
  viewer: Omit<Viewer, "models">;
  choosePreview: BoundAction;
}

export function AccountMenu({ viewer, choosePreview }: AccountMenuProps): ReactElement {
  const { email, tenant_id, sections, view_as } = viewer;
  const [isChoosing, setChoosing] = useState(false);
  return (
    <Menu>
      <MenuTrigger
        aria-label={`Account: ${email}`}
        className="grid size-7 shrink-0 place-items-center rounded-full border border-accent-line bg-accent-soft font-semibold text-accent-ink text-xs uppercase"
      >
        {[...email][0]}
      </MenuTrigger>
      <MenuContent className="w-60">
        <div className="wrap-anywhere px-2 py-1.5">
          <p className="font-medium">{email}</p>
          {tenant_id !== null && !view_as && <p className="text-muted text-xs">Tenant {tenant_id}</p>}
        </div>
        <MenuSeparator />
        <ThemeChoices />
        <MenuSeparator />
        {!view_as && (
          <MenuItem asChild>
            <Link href="/account">
              <UserRound className="text-faint" />
              Your account
            </Link>
          </MenuItem>
        )}
        {sections.includes("preview") && !view_as && (
          <MenuItem onSelect={() => setChoosing(true)}>
            <ScanEye className="text-faint" />
            View the console as…
          </MenuItem>
        )}
        <MenuItem onSelect={() => shellDialog.set("shortcuts")}>
          <Keyboard className="text-faint" />
          Keyboard shortcuts
        </MenuItem>
        <MenuItem onSelect={() => void signOut()}>
          <LogOut className="text-faint" />
          Sign out
        </MenuItem>
      </MenuContent>
      {isChoosing && <ViewAsDialog action={choosePreview} onClose={() => setChoosing(false)} />}
    </Menu>
  );
}

function ThemeChoices(): ReactElement {
  const [theme, setTheme] = useState(currentTheme);
  function choose(name: string): void {
    setTheme(themeFrom(name));
    applyTheme(themeFrom(name));
  }
  return (
    <MenuRadioGroup aria-label="Theme" value={theme} onValueChange={choose}>
      <MenuLabel>Theme</MenuLabel>
      {THEMES.map((name) => {
        const Icon = THEME_ICONS[name];
        return (
          <MenuRadioItem key={name} value={name}>
            <Icon className="text-faint" />
            {labelFor(name)}
          </MenuRadioItem>
        );
      })}
    </MenuRadioGroup>
  );
}
