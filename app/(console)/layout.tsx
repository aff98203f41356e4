import type { ReactElement, ReactNode } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { Shell } from "@/components/shell/shell";

// A layout does not run again on navigation, so it guards nothing: each page checks the caller itself.
export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const { models, ...viewer } = await requireViewer();
  return (
    <Shell
      viewer={viewer}
      choosePreview={runAction.bind(null, "choosePreview")}
      models={models.map(({ name, label, kind, permissions }) => ({
        name,
        label,
        kind,
        canCreate: permissions.create !== "deny",
      }))}
    >
      {children}
    </Shell>
  );
}
