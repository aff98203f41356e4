import { type ReactElement, type ReactNode, useEffect, useMemo, useRef } from "react";

const LINE_HEIGHT_REM = 1.25;
const COMMENT = /((?:^|(?<=\s))#[^\n]*)/m;

export interface PolicySourceProps {
  file: string;
  text: string;
  line: number | null;
  /** Where to scroll to while no line is highlighted. */
  restingLine: number | null;
}

/** Two blocks of text and one highlight laid over them, so that a file of many thousand lines stays quick. */
export function PolicySource({ file, text, line, restingLine }: PolicySourceProps): ReactElement {
  const lines = useMemo(() => text.replace(/\r?\n$/, "").split(/\r?\n/), [text]);
  const numbers = useMemo(() => lines.map((_, index) => index + 1).join("\n"), [lines]);
  const code = useMemo(() => withFaintComments(lines.join("\n")), [lines]);
  const box = useRef<HTMLElement>(null);
  const target = line ?? restingLine;
  useEffect(() => {
    if (!box.current || target === null) return;
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    box.current.scrollTo({ top: (target - 1) * LINE_HEIGHT_REM * rem - box.current.clientHeight / 3, left: 0 });
  }, [target]);

  const gutter = { width: `calc(${String(lines.length).length}ch + 1.5rem)` };
  return (
    <section
      ref={box}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable from the keyboard.
      tabIndex={0}
      aria-label={`Source of ${file}`}
      className="min-h-0 flex-1 overflow-auto py-2 -outline-offset-2"
    >
      <div className="relative flex w-max min-w-full font-mono text-xs leading-5">
        <pre aria-hidden style={gutter} className="shrink-0 select-none px-3 text-right text-faint">
          {numbers}
        </pre>
        <pre className="pr-4">{code}</pre>
        {line !== null && (
          <mark
            aria-hidden
            style={{ top: `${(line - 1) * LINE_HEIGHT_REM}rem` }}
            className="pointer-events-none absolute inset-x-0 flex select-none whitespace-pre bg-accent-soft text-accent-ink shadow-[inset_2px_0_var(--color-accent)]"
          >
            <span style={gutter} className="shrink-0 px-3 text-right">
              {line}
            </span>
            {lines[line - 1]}
          </mark>
        )}
      </div>
    </section>
  );
}

function withFaintComments(text: string): ReactNode[] {
  // Splitting on a captured pattern puts the comments at the odd places.
  return text.split(COMMENT).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className="text-faint">
        {part}
      </span>
    ),
  );
}
