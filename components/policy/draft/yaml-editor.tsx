import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Line, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { type ReactElement, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef } from "react";
import { pageNonce } from "@/components/ui/page-nonce";
import type { DraftFault } from "@/lib/wire/drafts";
import { editorTheme } from "./editor-theme";

export interface EditorHandle {
  goToLine(line: number): void;
}

export interface YamlEditorProps {
  ref: Ref<EditorHandle>;
  label: string;
  text: string;
  /** Undefined while they are not known for this text. The last ones then move along with the edits. */
  faults: DraftFault[] | undefined;
  onChange(text: string): void;
}

const fromOutside = Annotation.define<true>();

/** Tab is left unbound, so that it leaves the editor as it does any other control. */
export function YamlEditor({ ref, label, text, faults, onChange }: YamlEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const report = useEffectEvent(onChange);
  const createEditor = useEffectEvent(
    (): EditorView =>
      new EditorView({
        parent: parent.current ?? undefined,
        doc: text,
        extensions: [
          lintGutter(),
          lineNumbers(),
          highlightActiveLine(),
          highlightActiveLineGutter(),
          history(),
          yaml(),
          editorTheme,
          EditorView.cspNonce.of(pageNonce()),
          keymap.of([...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
          EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
          EditorView.updateListener.of(({ docChanged, transactions, state }) => {
            if (docChanged && !transactions.some((step) => step.annotation(fromOutside))) report(state.doc.toString());
          }),
        ],
      }),
  );

  useEffect(() => {
    const view = createEditor();
    editor.current = view;
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.toString() === text) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      annotations: [fromOutside.of(true), isolateHistory.of("full")],
    });
  }, [text]);

  useEffect(() => {
    const view = editor.current;
    if (view && faults) view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, faults)));
  }, [faults]);

  useImperativeHandle(ref, () => ({
    goToLine(line) {
      const view = editor.current;
      if (!view) return;
      const anchor = startOfText(lineAt(view.state.doc, line));
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    },
  }));

  return <div ref={parent} className="h-full" />;
}

function diagnosticsOf(document: Text, faults: DraftFault[]): Diagnostic[] {
  return faults.flatMap(({ line: number, message }): Diagnostic[] => {
    if (number === null) return [];
    const line = lineAt(document, number);
    return [{ from: startOfText(line), to: line.to, severity: "error", message }];
  });
}

function lineAt(document: Text, number: number): Line {
  return document.line(Math.min(Math.max(number, 1), document.lines));
}

function startOfText({ to, text }: Line): number {
  return to - text.trimStart().length;
}
