import { useState } from "react";
import { type ModelEntry, matching } from "./destinations";

const FILTER_OFFERED_ABOVE = 12;
const SHOWN_AT_A_TIME = 60;

export interface ModelFilter<Model> {
  isOffered: boolean;
  text: string;
  setText(text: string): void;
  shown: Model[];
  /** How many more match than are shown. */
  remaining: number;
  showMore(): void;
}

/** Narrows a long list of models, and renders only its start, so that a thousand cost what sixty do. */
export function useModelFilter<Model extends ModelEntry>(models: Model[]): ModelFilter<Model> {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(SHOWN_AT_A_TIME);
  const matches = matching(models, text);
  return {
    isOffered: models.length > FILTER_OFFERED_ABOVE,
    text,
    setText,
    shown: matches.slice(0, limit),
    remaining: Math.max(0, matches.length - limit),
    showMore: () => setLimit(limit * 2),
  };
}
