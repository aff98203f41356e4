import { Keyboard, LogOut, Plus, Shield, SunMoon, Undo2, Wrench } from "lucide-react";
import { pagePaths } from "@/components/api/paths";
import type { ModelEntry } from "@/components/shell/destinations";
import { leaveViewAs, signOut, switchRole } from "@/components/shell/session";
import { shellDialog } from "@/components/shell/shell-dialog";
import { applyTheme, THEMES } from "@/components/shell/theme";
import { labelFor } from "@/lib/views/labels";
import type { Viewer } from "@/lib/wire/viewer";
import type { PaletteItem } from "./palette-item";

/** What this person can start from anywhere. A preview offers nothing that writes. */
export function actionsFor(viewer: Omit<Viewer, "models">, models: ModelEntry[]): PaletteItem[] {
  const { role, roles, tools = [], view_as } = viewer;
  const creates = models.filter(({ canCreate }) => canCreate && !view_as);
  return [
    ...creates.map(({ name, label }) => ({
      id: `create ${name}`,
      label: `New record in ${label}`,
      name: `create add ${name}`,
      icon: Plus,
      href: pagePaths.create(name),
    })),
    ...tools
      .filter(({ read_only }) => read_only || !view_as)
      .map(({ name }) => ({
        id: `tool ${name}`,
        label: `Run “${labelFor(name)}”`,
        name: `tool ${name}`,
        icon: Wrench,
        href: pagePaths.tool(name),
      })),
    ...roles
      .filter(({ name }) => name !== role)
      .map(({ name }) => ({
        id: `role ${name}`,
        label: `Switch role to ${name}`,
        name: "act as",
        icon: Shield,
        run: () => void switchRole(name),
      })),
    ...(view_as ? [{ id: "leave", label: "Leave the preview", icon: Undo2, run: () => void leaveViewAs() }] : []),
    ...THEMES.map((theme) => ({
      id: `theme ${theme}`,
      label: `Use the ${theme} theme`,
      name: "mode",
      icon: SunMoon,
      run: () => applyTheme(theme),
    })),
    { id: "keys", label: "Keyboard shortcuts", name: "help", icon: Keyboard, run: () => shellDialog.set("shortcuts") },
    { id: "sign out", label: "Sign out", name: "log", icon: LogOut, run: () => void signOut() },
  ];
}
