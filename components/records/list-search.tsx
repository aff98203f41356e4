import { type ReactElement, useEffect, useEffectEvent, useState } from "react";
import { SearchInput } from "@/components/ui/search-input";

// Each search is an audited read, so one is sent for a pause in typing and not for each key.
const PAUSE_MS = 300;

export interface ListSearchProps {
  label: string;
  search: string;
  onSearch(search: string): void;
}

export function ListSearch({ label, search, onSearch }: ListSearchProps): ReactElement {
  // Held only until it is sent. The rest of the time the box shows the address, and so follows Back.
  const [unsent, setUnsent] = useState<string>();

  function send(): void {
    if (unsent !== undefined && unsent !== search) onSearch(unsent);
    setUnsent(undefined);
  }

  const sendAfterPause = useEffectEvent(send);
  useEffect(() => {
    if (unsent === undefined) return;
    const timer = setTimeout(sendAfterPause, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [unsent]);

  return (
    <SearchInput
      aria-label={label}
      placeholder={label}
      className="flex-1 basis-full sm:max-w-72 sm:basis-40"
      value={unsent ?? search}
      onChange={(event) => setUnsent(event.target.value)}
      onKeyDown={(event) => event.key === "Enter" && send()}
    />
  );
}
