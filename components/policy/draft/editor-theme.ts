import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const color = (name: string): string => `var(--color-${name})`;

/** Made of the console's own colours, each of which holds a light and a dark value. */
export const editorTheme: Extension = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12px", color: color("ink") },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "20px" },
    ".cm-content": { padding: "8px 0", caretColor: color("ink") },
    ".cm-gutters": { backgroundColor: color("subtle"), color: color("faint"), borderColor: color("line") },
    ".cm-activeLine, .cm-activeLineGutter": { backgroundColor: "transparent" },
    "&.cm-focused .cm-activeLine": { backgroundColor: `color-mix(in srgb, ${color("ink")} 4%, transparent)` },
    "&.cm-focused .cm-activeLineGutter": { color: color("ink") },
    ".cm-tooltip, .cm-panels": { backgroundColor: color("surface"), color: color("ink"), borderColor: color("line") },
    ".cm-diagnostic": { fontFamily: "var(--font-sans)", maxWidth: "min(36rem, 80vw)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: color("accent-ink") },
      { tag: tags.string, color: color("success-ink") },
      { tag: [tags.labelName, tags.typeName], color: color("warning-ink") },
      { tag: [tags.comment, tags.punctuation, tags.meta], color: color("faint") },
    ]),
  ),
];
