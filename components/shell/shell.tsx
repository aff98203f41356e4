"use client";

import { type ReactElement, type ReactNode, useLayoutEffect } from "react";
import { pinRole } from "@/components/api/acting-role";
import { SkipLink } from "@/components/ui/skip-link";
import type { Viewer } from "@/lib/wire/viewer";
import { AccountMenu } from "./account-menu";
import type { ModelEntry } from "./destinations";
import { RoleMenu } from "./role-menu";
import { SearchButton } from "./search-button";
import { Sidebar } from "./sidebar";
import { SidebarDrawer } from "./sidebar-drawer";

export interface ShellProps {
  viewer: Omit<Viewer, "models">;
  models: ModelEntry[];
  children: ReactNode;
}

export function Shell({ viewer, models, children }: ShellProps): ReactElement {
  // A layout effect runs before any page's first request.
  useLayoutEffect(() => pinRole(viewer.role), [viewer.role]);
  return (
    <div className="lg:pl-sidebar">
      <SkipLink targetId="content">Skip to content</SkipLink>
      <div className="fixed inset-y-0 left-0 w-sidebar border-r bg-subtle max-lg:hidden">
        <Sidebar models={models} sections={viewer.sections} />
      </div>
      <header className="sticky top-0 z-30 flex h-topbar items-center gap-2 border-b bg-canvas px-4 sm:px-6">
        <SidebarDrawer models={models} sections={viewer.sections} />
        <SearchButton models={models} sections={viewer.sections} />
        <div className="ml-auto flex items-center gap-2.5">
          <RoleMenu role={viewer.role} roles={viewer.roles} />
          <AccountMenu email={viewer.email} tenant_id={viewer.tenant_id} />
        </div>
      </header>
      <main id="content" tabIndex={-1} className="outline-none">
        {children}
      </main>
    </div>
  );
}
