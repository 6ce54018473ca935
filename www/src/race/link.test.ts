import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeLink, encodeLink, MOST_JSON_BYTES, MOST_LINK_CHARACTERS } from "./link.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const EXPERIMENT = { version: 1, solvers: [{ method: "imfbs", label: "θₙ → 1 & <b>", sigma: 0.1 + 0.2 }] };
const LINK = encodeLink(EXPERIMENT) ?? "";

function linkOf(text: string): string {
  return `1.${deflateSync(text).toString("base64url")}`;
}

/** Whether the link is either read or refused in our own words, rather than by some library. */
function outcome(link: string): unknown {
  try {
    return decodeLink(link);
  } catch (error) {
    expect((error as Error).message).toMatch(/^This link/);
    return "refused";
  }
}

describe("a link", () => {
  test("gives back any JSON, in characters that need no escaping", () => {
    fc.assert(
      fc.property(fc.json({ stringUnit: "grapheme" }), (json) => {
        const link = encodeLink(JSON.parse(json)) ?? "";
        expect(link).toBe(encodeURIComponent(link));
        expect(JSON.stringify(decodeLink(link))).toBe(json);
      }),
      SEEDED,
    );
  });

  test("is plain zlib and base64url, so that other tools can read and write it", () => {
    expect(decodeLink(linkOf(JSON.stringify(EXPERIMENT)))).toEqual(EXPERIMENT);
    expect(JSON.parse(inflateSync(Buffer.from(LINK.slice(2), "base64url")).toString())).toEqual(EXPERIMENT);
  });

  test("survives the punctuation of the sentence around it", () => {
    expect(decodeLink(`${LINK}).`)).toEqual(EXPERIMENT);
  });

  test("of a newer format says so", () => {
    expect(() => decodeLink(`2${LINK.slice(1)}`)).toThrow(/version 2.*newer/);
  });
});

describe("a damaged link", () => {
  test("is refused wherever it is cut", () => {
    for (let length = 0; length < LINK.length; length++) {
      expect(() => decodeLink(LINK.slice(0, length))).toThrow(/damaged/);
    }
  });

  test("never gives another experiment, whichever character is wrong", () => {
    for (let at = 0; at < LINK.length; at++) {
      for (const wrong of "Aq7_%") {
        expect(["refused", EXPERIMENT]).toContainEqual(
          outcome(LINK.slice(0, at) + wrong + LINK.slice(at + 1)),
        );
      }
    }
  });

  test("of random text or random compressed bytes is refused", () => {
    const afterHeader = fc.uint8Array({ maxLength: 600, size: "max" }).map((bytes) => [0x78, 0x9c, ...bytes]);
    const compressed = afterHeader.map((bytes) => `1.${Buffer.from(bytes).toString("base64url")}`);
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: "binary" }), compressed), (link) => outcome(link) === "refused"),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  test("that holds no JSON says so", () => {
    expect(() => decodeLink(linkOf("{version: 1}"))).toThrow(/not valid JSON/);
  });
});

describe("the limits", () => {
  test("refuse a long link unread", () => {
    expect(() => decodeLink(`1.${"A".repeat(MOST_LINK_CHARACTERS)}`)).toThrow(/too long/);
  });

  test("refuse a short link that inflates without bound", () => {
    expect(() => decodeLink(linkOf(" ".repeat(20 * MOST_JSON_BYTES)))).toThrow(/too large/);
  });

  test("refuse deep nesting", () => {
    expect(() => decodeLink(linkOf("[".repeat(100_000) + "]".repeat(100_000)))).toThrow(/nested/);
  });

  test("keep the page from writing a link that it would refuse", () => {
    const largest = "a".repeat(MOST_JSON_BYTES - 2);
    expect(decodeLink(encodeLink(largest) ?? "")).toBe(largest);
    expect(encodeLink(`${largest}a`)).toBeUndefined();
    expect(encodeLink(Array.from({ length: 40_000 }, (_, index) => Math.sin(index)))).toBeUndefined();
  });
});
