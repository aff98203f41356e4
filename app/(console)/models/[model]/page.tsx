import type { Metadata } from "next";
import type { ReactElement } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { ApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import { ListScreen } from "@/components/records/list-screen";
import { ModelClosed } from "@/components/shell/model-closed";
import { NoAccess } from "@/components/shell/no-access";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";

interface ListPageProps {
  params: Promise<{ model: string }>;
}

export async function generateMetadata({ params }: ListPageProps): Promise<Metadata> {
  const { models } = await requireViewer();
  // Next.js decodes the params that it gives here, but not those that it gives the page.
  const { model } = await params;
  return { title: models.find(({ name }) => name === model)?.label ?? "No access" };
}

export default async function ListPage({ params }: ListPageProps): Promise<ReactElement> {
  const { email } = await requireViewer();
  const model = decodeURIComponent((await params).model);
  try {
    const description = unwrapAction<ModelDescription>(await runAction("describeModel", stringifyJson({ model })));
    return <ListScreen key={model} description={description} email={email} />;
  } catch (error) {
    if (error instanceof ApiError && error.status === 403) return <NoAccess message={error.message} />;
    if (error instanceof ApiError && error.code === "MODEL_CLOSED") return <ModelClosed message={error.message} />;
    throw error;
  }
}
