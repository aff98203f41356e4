import type { Jiti } from "jiti";

/** Runs a user's TypeScript and JavaScript files, which may import `louver` and `zod` without installing them. */
export async function createUserLoader(from: string, options: { moduleCache: boolean }): Promise<Jiti> {
  const [{ createJiti }, louver, views, zod] = await Promise.all([
    import("jiti"),
    import("../index.ts"),
    import("../views/index.ts"),
    import("zod"),
  ]);
  return createJiti(from, {
    ...options,
    fsCache: false,
    interopDefault: false,
    // The running copies: the folder may have no node_modules, and a second copy would keep its own metadata.
    virtualModules: { louver, "louver/views": views, zod, "zod/v4": zod },
  });
}
