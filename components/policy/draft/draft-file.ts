import { saveFile } from "@/components/ui/save-file";
import type { DraftBase } from "@/lib/wire/drafts";

/** The file's text as the editor holds it. */
export function editableText({ text }: DraftBase): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Saves the draft under the file's name and with its line endings, so that a diff shows the edits alone. */
export function downloadDraft(base: DraftBase, text: string): void {
  const content = base.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
  saveFile(/[^\\/]+\.(ya?ml|json)$/.exec(base.file)?.[0] ?? "policy.yaml", content, "application/yaml");
}
