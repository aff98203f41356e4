import { type ReactElement, type ReactNode, useEffect, useRef } from "react";

/** Takes the focus when it appears, since the control that led here is gone. */
export function StepHeading({ children }: { children: ReactNode }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <h2 ref={heading} tabIndex={-1} className="scroll-mt-48 font-semibold text-base outline-none">
      {children}
    </h2>
  );
}
