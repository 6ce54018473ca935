// The link format, which is public: #experiment=1.PAYLOAD, where PAYLOAD is the experiment's JSON in UTF-8,
// as a zlib stream, in base64url without padding. Another encoding takes another number before the dot.
import { Unzlib, zlibSync } from "fflate";
import { fromBase64 } from "../engine/data-url.ts";
import { type Display, encodeDisplay } from "./display.ts";
import { parseJson } from "./json.ts";

export const LINK_KEY = "experiment";
export const MOST_LINK_CHARACTERS = 200_000;
export const MOST_JSON_BYTES = 1_000_000;

const FORMAT = "1";
/** Deflate expands about a thousandfold at most, so a chunk overshoots the limit by little. */
const CHUNK_BYTES = 256;

/** The value of `#experiment=`, or nothing if the experiment is too large for a link. */
export function encodeLink(experiment: unknown): string | undefined {
  const json = new TextEncoder().encode(JSON.stringify(experiment));
  if (json.length > MOST_JSON_BYTES) return undefined;
  const binary = Array.from(zlibSync(json), (byte) => String.fromCharCode(byte)).join("");
  const link = `${FORMAT}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return link.length <= MOST_LINK_CHARACTERS ? link : undefined;
}

/** An `href` that opens the experiment in the playground, or on the page with the key `page`. */
export function experimentHref(experiment: unknown, display: Display = {}, page = ""): string | undefined {
  const link = encodeLink(experiment);
  return link && hrefOf(link, display, page);
}

export function hrefOf(link: string, display: Display, page: string): string {
  return `#${page && `${page}&`}${LINK_KEY}=${link}${encodeDisplay(display)}`;
}

/** The JSON in the value of `#experiment=`, not yet validated. Throws an error that names the cause. */
export function decodeLink(link: string): unknown {
  if (link.length > MOST_LINK_CHARACTERS) {
    throw new Error(
      `This link is too long: ${link.length} characters, where the limit is ${MOST_LINK_CHARACTERS}.`,
    );
  }
  // Mail and chat programs tend to include the punctuation that follows a link.
  const [, format, payload] = /^(\d{1,6})\.([\w-]*)[=.,;:!?)\s]*$/.exec(link) ?? [];
  if (payload === undefined) throw damaged("it has characters that do not belong in it");
  if (format !== FORMAT) {
    throw new Error(
      `This link has format version ${format}, and this page reads ${FORMAT}. It needs a newer proxlab.`,
    );
  }
  if (payload.length % 4 === 1 || payload.length < 8) throw damaged("it is cut short");

  const packed = fromBase64(payload.replaceAll("-", "+").replaceAll("_", "/"));
  const json = inflate(packed);
  // The inflater skips the checksum, and one wrong character could otherwise change a digit unnoticed.
  const checksum = new DataView(packed.buffer).getUint32(packed.length - 4);
  if (checksum !== adler32(json)) throw damaged("its checksum is wrong, so it was cut short or altered");
  return parseJson(new TextDecoder().decode(json), "This link's experiment");
}

function damaged(cause: string): Error {
  return new Error(`This link is damaged: ${cause}. Ask for it again, or for the experiment as a file.`);
}

function inflate(packed: Uint8Array): Uint8Array {
  const json = new Uint8Array(MOST_JSON_BYTES);
  let length = 0;
  const inflater = new Unzlib((chunk) => {
    if (length + chunk.length <= json.length) json.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && length <= json.length; at += CHUNK_BYTES) {
      inflater.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    }
  } catch {
    throw damaged("it was cut short or altered");
  }
  if (length > json.length) {
    throw new Error(`This link's experiment is too large: the limit is ${MOST_JSON_BYTES} bytes.`);
  }
  return json.subarray(0, length);
}

export function adler32(bytes: Uint8Array): number {
  const MODULUS = 65_521;
  let sum = 1;
  let sumOfSums = 0;
  for (const byte of bytes) {
    sum = (sum + byte) % MODULUS;
    sumOfSums = (sumOfSums + sum) % MODULUS;
  }
  return sumOfSums * 0x10000 + sum;
}
