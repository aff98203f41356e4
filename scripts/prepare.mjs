// npm runs this before it packs, and when it installs Louver from a git URL, so that users never build.
import { ensureBuilt } from "./ensure-built.mjs";

ensureBuilt();
