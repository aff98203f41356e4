"use client";

import { Lock } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactElement, type ReactNode, useEffect, useLayoutEffect } from "react";
import { pinRole } from "@/components/api/acting-role";
import { useWaitingCount } from "@/components/approvals/use-waiting-count";
import { FaultBanner } from "@/components/policy/history/fault-banner";
import { VersionsBanner } from "@/components/policy/instances/versions-banner";
import type { BoundAction } from "@/components/review/use-action-query";
import { EmptyState } from "@/components/ui/empty-state";
import { SkipLink } from "@/components/ui/skip-link";
import type { Viewer } from "@/lib/wire/viewer";
import { AccountMenu } from "./account-menu";
import type { ModelEntry } from "./destinations";
import { RoleMenu } from "./role-menu";
import { SearchButton } from "./search-button";
import { followViewAs } from "./session";
import { Sidebar } from "./sidebar";
import { SidebarDrawer } from "./sidebar-drawer";
import { ViewAsBanner } from "./view-as-banner";
import { IsViewingAs } from "./view-as-context";

export interface ShellProps {
  viewer: Omit<Viewer, "models">;
  models: ModelEntry[];
  choosePreview: BoundAction;
  children: ReactNode;
}

export function Shell({ viewer, models, choosePreview, children }: ShellProps): ReactElement {
  const { view_as: viewAs } = viewer;
  const hasTools = viewer.tools !== undefined;
  // A layout effect runs before any page's first request.
  useLayoutEffect(() => pinRole(viewer.role, viewAs?.id), [viewer.role, viewAs?.id]);
  useEffect(() => followViewAs(viewAs?.id), [viewAs?.id]);
  const waiting = useWaitingCount(viewer.sections.includes("approvals"));
  // The frame is loaded once, while the policy's pages learn of a fault each time that they open.
  const showsOwnFault = usePathname().startsWith("/policy");
  return (
    <div className="lg:pl-sidebar">
      <SkipLink targetId="content">Skip to content</SkipLink>
      <div className="fixed inset-y-0 left-0 w-sidebar border-r bg-subtle max-lg:hidden">
        <Sidebar waiting={waiting} models={models} sections={viewer.sections} hasTools={hasTools} />
      </div>
      <header className="sticky top-0 z-30 flex h-topbar flex-col bg-canvas">
        {viewAs && <ViewAsBanner viewAs={viewAs} />}
        <div className="flex flex-1 items-center gap-2 border-b px-4 sm:px-6">
          <SidebarDrawer waiting={waiting} models={models} sections={viewer.sections} hasTools={hasTools} />
          <SearchButton viewer={viewer} models={models} />
          <div className="ml-auto flex items-center gap-2.5">
            <RoleMenu role={viewer.role} roles={viewer.roles} />
            <AccountMenu viewer={viewer} choosePreview={choosePreview} />
          </div>
        </div>
      </header>
      <main id="content" tabIndex={-1} className="outline-none">
        {!showsOwnFault && <VersionsBanner isShown={viewer.policies_differ} />}
        {!showsOwnFault && <FaultBanner viewer={viewer} />}
        {viewAs?.fault ? (
          <EmptyState icon={Lock} title="Nothing to show" heading="h1">
            {viewAs.fault}
          </EmptyState>
        ) : (
          <IsViewingAs value={viewAs !== undefined}>{children}</IsViewingAs>
        )}
      </main>
    </div>
  );
}
