import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // `npm run typecheck` checks the types of the whole source, pages included.
  typescript: { ignoreBuildErrors: true },
  // An installed package may be read-only, so nothing may be cached in it: no images, no pages.
  images: { unoptimized: true },
  experimental: {
    isrFlushToDisk: false,
    // Otherwise the development server looks up advisories over the network.
    agentUpgrade: false,
  },
};

export default config;
