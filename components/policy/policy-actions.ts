import type { BoundAction } from "@/components/review/use-action-query";

/** One for each thing that the page can show, so that it loads only what is on screen. */
export interface PolicyActions {
  describe: BoundAction;
  search: BoundAction;
  roleView: BoundAction;
  unnamed: BoundAction;
}
