import { usePathname, useRouter } from "next/navigation";
import { confirmLeave } from "@/components/shell/leave-guard";

/** Opens the record's page in another view, or with "" in the role's default. That starts a new form, so it asks first. */
export function useShowView(): (view: string) => Promise<void> {
  const router = useRouter();
  const path = usePathname();
  return async (view) => {
    if (await confirmLeave()) router.push(view ? `${path}?${new URLSearchParams({ view })}` : path);
  };
}
