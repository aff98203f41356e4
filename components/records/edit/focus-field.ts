import type { FormField } from "@/components/form/draft/form-field";
import type { DraftForm } from "@/components/form/use-draft-form";

/** Focuses a field that has just appeared. A value of one line is selected, so that typing replaces it. */
export function focusField(form: DraftForm["form"], field: FormField | undefined): void {
  if (!field) return;
  form.setFocus(field.id);
  // react-hook-form moves the focus in a timer of its own.
  setTimeout(() => {
    const control = document.activeElement;
    if (control instanceof HTMLInputElement || (control instanceof HTMLTextAreaElement && control.rows === 1)) {
      control.select();
    }
  });
}
