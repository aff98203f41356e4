// Next.js runs this in the browser before any of the console's code. It fits two libraries to the Content-Security-Policy.
import { pageNonce } from "@/components/ui/page-nonce";

Object.assign(globalThis, {
  // Zod would try `new Function`. Calling its `config` instead would put Zod on every page.
  __zod_globalConfig: { jitless: true },
  // Dialogs and menus lock scrolling with a style element, which takes its nonce from here.
  __webpack_nonce__: pageNonce(),
});
