import type { ReactElement } from "react";
import { previewHref } from "@/components/preview/preview-url";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import type { ModelPolicy } from "@/lib/wire/policy";
import type { Viewer } from "@/lib/wire/viewer";

export interface RoleSummariesProps {
  model: ModelPolicy;
  viewer: Viewer;
  onOpenViews(role: string): void;
}

export function RoleSummaries({ model, viewer, onOpenViews }: RoleSummariesProps): ReactElement {
  const canPreview = viewer.sections.includes("preview") && viewer.models.some(({ name }) => name === model.name);
  return (
    <Panel title="Roles">
      <ul className="divide-y">
        {model.roles.map((role) => (
          <li key={role.name} className="flex items-baseline gap-4 px-4 py-2.5">
            <div className="wrap-anywhere min-w-0 flex-1">
              <p>
                <span className="mr-2 font-medium">{role.name}</span>{" "}
                <span className="text-muted">{role.description}</span>{" "}
                {role.requires_totp && <Badge tone="accent">Requires two-step sign-in</Badge>}
              </p>
              {role.sections.length > 0 && (
                <p className="mt-1 flex flex-wrap items-center gap-1 text-faint text-xs">
                  <span className="mr-1">Console sections</span>
                  {role.sections.map((section) => (
                    <Badge key={section}>{section}</Badge>
                  ))}
                </p>
              )}
            </div>
            {role.access && (
              <button
                type="button"
                aria-label={`Views of ${role.name}`}
                onClick={() => onOpenViews(role.name)}
                className="rounded-xs text-accent-ink underline-offset-2 hover:underline"
              >
                Views
              </button>
            )}
            {canPreview && role.access && (
              <TextLink
                aria-label={`Preview as ${role.name}`}
                href={previewHref({ role: role.name, model: model.name })}
              >
                Preview
              </TextLink>
            )}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
