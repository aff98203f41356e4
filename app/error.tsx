"use client";

import type { ReactElement } from "react";
import { PageFailed, type PageFailedProps } from "@/components/shell/page-failed";

export default function RootError({ error }: PageFailedProps): ReactElement {
  return (
    <main className="grid min-h-dvh place-items-center">
      <PageFailed error={error} />
    </main>
  );
}
