import type { ReactElement } from "react";
import { PageNotFound } from "@/components/shell/page-not-found";

export default function NotFound(): ReactElement {
  return (
    <main className="grid min-h-dvh place-items-center">
      <PageNotFound />
    </main>
  );
}
