import { useEffect, useEffectEvent, useState } from "react";
import { flushSync } from "react-dom";

const TICK_MS = 250;

/** The seconds left. It also ends when the page is left, which the browser might otherwise keep whole for Back. */
export function useCountdown(seconds: number, onEnd: () => void): number {
  // By the clock and not by ticks, which stop while a laptop sleeps.
  const [deadline] = useState(() => Date.now() + seconds * 1000);
  const [left, setLeft] = useState(seconds);
  const end = useEffectEvent(() => flushSync(onEnd));
  useEffect(() => {
    const tick = (): void => (Date.now() < deadline ? setLeft(Math.ceil((deadline - Date.now()) / 1000)) : end());
    const leave = (): void => end();
    const timer = setInterval(tick, TICK_MS);
    document.addEventListener("visibilitychange", tick);
    window.addEventListener("pagehide", leave);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", tick);
      window.removeEventListener("pagehide", leave);
    };
  }, [deadline]);
  return left;
}
