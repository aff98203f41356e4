import { fileURLToPath } from "node:url";

/** The checkout, or the installed package. This code is two folders below it in both `lib` and `dist`. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
