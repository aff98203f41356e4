import { toast } from "./toast";

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied");
  } catch {
    // A page served over plain HTTP has no clipboard.
    toast("The browser refused to copy. Select the value and copy it by hand.", "danger");
  }
}
