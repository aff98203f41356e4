import { setFlagsFromString } from "node:v8";

/** For a command that streams. Left alone, V8 lets garbage pile up to several times the live data before it collects. */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=25");
}
