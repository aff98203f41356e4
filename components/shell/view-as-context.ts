import { createContext, useContext } from "react";

export const IsViewingAs = createContext(false);

export const READ_ONLY_PREVIEW = "A preview is read-only.";

/** True under "View the console as…". The server refuses every write then; a control uses this to say so beforehand. */
export function useIsViewingAs(): boolean {
  return useContext(IsViewingAs);
}
