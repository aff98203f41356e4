import { type ReactElement, useEffect, useRef } from "react";
import { draftOf } from "@/components/form/draft/changes";
import { UNTOUCHED } from "@/components/form/draft/draft";
import type { DraftForm } from "@/components/form/use-draft-form";
import { Banner } from "@/components/ui/banner";
import type { RevertPlan } from "./plan-revert";

interface RevertNoticeProps {
  plan: RevertPlan;
  draft: DraftForm;
  /** Called once the reverted values have been saved or discarded. */
  onDone(): void;
}

export function RevertNotice({ plan, draft: { form }, onDone }: RevertNoticeProps): ReactElement {
  const { fills, reverted, changedSince, left } = plan;
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A closing dialog first gives the focus back to the button that opened it.
    const timer = setTimeout(() => {
      notice.current?.focus({ preventScroll: true });
      notice.current?.scrollIntoView({ block: "center" });
    });
    return () => clearTimeout(timer);
  }, []);
  useEffect(
    () =>
      form.subscribe({
        formState: { values: true },
        callback({ values }) {
          if (fills.length > 0 && fills.every(({ field }) => draftOf(field, values) === UNTOUCHED)) onDone();
        },
      }),
    [form, fills, onDone],
  );

  return (
    <Banner
      ref={notice}
      tabIndex={-1}
      role="status"
      tone={changedSince.length > 0 || fills.length === 0 ? "warning" : "accent"}
      title={fills.length > 0 ? `The form now holds the old ${reverted.join(", ")}` : "Nothing was put back"}
      className="outline-none"
    >
      {fills.length > 0 && <p>Nothing changes until you save.</p>}
      {changedSince.length > 0 && (
        <p>Changed again since: {changedSince.join(", ")}. Saving undoes the later change too.</p>
      )}
      {left.length > 0 && (
        <ul className="mt-1">
          {left.map(({ label, why }) => (
            <li key={label}>
              <span className="font-medium">{label}</span> was left as it is. {why}
            </li>
          ))}
        </ul>
      )}
    </Banner>
  );
}
