/** The decoder alone, since the package's encoder needs Node's Buffer. */
declare module "jpeg-js/lib/decoder.js" {
  export default function decode(
    bytes: Uint8Array,
    options: { useTArray: true; maxResolutionInMP: number },
  ): { width: number; height: number; data: Uint8Array };
}
