import { Download, Pencil, ScanEye } from "lucide-react";
import dynamic from "next/dynamic";
import { parseAsBoolean, useQueryState } from "nuqs";
import { type ReactElement, useEffect, useEffectEvent, useRef } from "react";
import { LoadingRows } from "@/components/review/loading-rows";
import type { BoundAction } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { DraftBase } from "@/lib/wire/drafts";
import type { Viewer } from "@/lib/wire/viewer";
import { downloadDraft } from "./draft-file";
import { DraftFindings } from "./draft-findings";
import { DraftNotices } from "./draft-notices";
import { DraftStatus } from "./draft-status";
import { ResetButton } from "./reset-button";
import { useDraft } from "./use-draft";
import { useDraftCheck } from "./use-draft-check";
import { type EditorHandle, YamlEditor } from "./yaml-editor";

const DraftPreview = dynamic(async () => (await import("./draft-preview")).DraftPreview, {
  loading: () => <LoadingRows label="Loading the preview" />,
});

export type DraftActions = Record<"check" | "countRows" | "preview", BoundAction>;

export interface DraftWorkspaceProps {
  viewer: Viewer;
  base: DraftBase;
  actions: DraftActions;
  /** Called when a check shows that another policy has come into force. */
  onNewVersion(): void;
}

export function DraftWorkspace({ viewer, base, actions, onNewVersion }: DraftWorkspaceProps): ReactElement {
  const draft = useDraft(viewer.email, base);
  const state = useDraftCheck(actions.check, draft.text, base.version);
  const editor = useRef<EditorHandle>(null);
  const [wantsPreview, setWantsPreview] = useQueryState("preview", parseAsBoolean.withOptions({ history: "push" }));
  const mayPreview = viewer.sections.includes("preview");
  // A draft with faults has nothing to preview, so the editor shows those instead.
  const hasFaults = !state.isStale && state.check?.impact === null;
  const isPreviewing = mayPreview && wantsPreview === true && !hasFaults;

  const edit = (text: string): void => {
    if (wantsPreview) void setWantsPreview(null);
    draft.edit(text);
  };

  const checkedVersion = state.isStale ? undefined : state.check?.version;
  const noteVersion = useEffectEvent((version: string | undefined) => {
    if (version !== undefined && version !== base.version) onNewVersion();
  });
  useEffect(() => noteVersion(checkedVersion), [checkedVersion]);

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="wrap-anywhere font-semibold">Draft of {base.file}</h2>
        <span role="status" className="mr-auto flex">
          <DraftStatus state={state} isEdited={draft.isEdited} />
        </span>
        <div className="flex flex-wrap gap-2">
          <ResetButton disabled={!draft.isEdited} onReset={draft.reset} />
          {mayPreview && (
            <Button disabled={hasFaults} onClick={() => setWantsPreview(isPreviewing ? null : true)}>
              {isPreviewing ? <Pencil /> : <ScanEye />}
              {isPreviewing ? "Edit" : "Preview"}
            </Button>
          )}
          <Button variant="primary" onClick={() => downloadDraft(base, draft.text)}>
            <Download />
            Download
          </Button>
        </div>
      </div>
      <DraftNotices draft={draft} file={base.file} />
      {isPreviewing && (
        <DraftPreview
          key={base.version + draft.text}
          action={actions.preview}
          draft={draft.text}
          ownRole={viewer.role}
        />
      )}
      {/* Hidden and not removed, so that the editor keeps its place and its undo history. */}
      <div
        hidden={isPreviewing}
        className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,3fr)_minmax(22rem,2fr)]"
      >
        <Card className="isolate overflow-hidden has-[.cm-focused]:border-accent lg:sticky lg:top-16">
          <div className="h-[55dvh] min-h-64 lg:h-[calc(100dvh-18.5rem)]">
            <YamlEditor
              ref={editor}
              label={`Draft of ${base.file}`}
              text={draft.text}
              faults={state.isStale ? undefined : state.check?.faults}
              onChange={edit}
            />
          </div>
          <p className="border-t bg-subtle px-4 py-2 text-faint text-xs">
            Kept in this browser only.
            <span className="max-sm:hidden"> Ctrl or ⌘ with ] and [ indents, and F8 goes to the next fault.</span>
          </p>
        </Card>
        <div aria-busy={state.isStale} className="flex min-w-0 flex-col gap-4 aria-busy:opacity-60">
          <DraftFindings
            state={state}
            isEdited={draft.isEdited}
            countRows={mayPreview ? actions.countRows : undefined}
            onGoTo={(line) => editor.current?.goToLine(line)}
          />
        </div>
      </div>
    </>
  );
}
