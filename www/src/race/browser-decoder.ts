import { messageOf } from "../engine/errors.ts";
import { keeper } from "../engine/keeper.ts";
import { announce } from "../ui/notices.tsx";

/** The formats that some browsers decode and the core does not, as its refusal names them. */
const FORMATS = /this is an? (AVIF|HEIC|HEIF|JPEG XL) picture/;

const ADVICE: Record<string, string> = {
  HEIC: " Safari can open it, and an iPhone saves JPEG under Settings, Camera, Formats, Most Compatible.",
};

/** A PNG in place of a file that the core has refused. Throws if the browser cannot read it either. */
export async function decodeInBrowser(file: File, refusal: unknown): Promise<File> {
  const format = FORMATS.exec(messageOf(refusal))?.[1];
  if (!format) throw refusal;
  const png = await keeper().call("decodeInBrowser", file, file.name);
  if (png) {
    announce(`Your browser decoded this ${format} picture, to 8-bit sRGB.`);
    return new File([png], file.name, { type: "image/png" });
  }
  throw new Error(
    `${file.name}: this browser cannot decode this ${format} picture; convert it to PNG or JPEG first.` +
      (ADVICE[format] ?? ""),
  );
}
