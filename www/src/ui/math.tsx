import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { typeset } from "./typeset.ts";

/** Formulas out of view are set after this long, for printing, searching and screen readers. */
const UNSEEN_MILLISECONDS = 4000;

const typesetter = signal<typeof typeset | undefined>(undefined);

export async function loadTypesetter(): Promise<void> {
  typesetter.value = (await import("./typeset.ts")).typeset;
}

/** Typeset mathematics. The typesetter is fetched late, so that it never delays the first frame. */
export function Tex({ tex, display = false }: { tex: string; display?: boolean }) {
  const element = useRef<HTMLSpanElement>(null);
  const render = typesetter.value;
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    if (render) return render(tex, target, display);
    const load = async () => {
      try {
        typesetter.value = (await import("./typeset.ts")).typeset;
      } catch {
        target.replaceChildren(tex);
      }
    };
    const sighting = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && load(),
      { rootMargin: "200px" },
    );
    sighting.observe(target);
    const timer = setTimeout(load, UNSEEN_MILLISECONDS);
    return () => {
      sighting.disconnect();
      clearTimeout(timer);
    };
  }, [tex, display, render]);
  return <span class="tex" ref={element} />;
}

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₙₖ";
const PLAIN = "0123456789nk";

/** Text such as "Σθₙ < ∞" with real subscripts, which few fonts have as characters. */
export function Subscripted({ text }: { text: string }) {
  const lower = (run: string) =>
    [...run].map((character) => PLAIN.charAt(SUBSCRIPTS.indexOf(character))).join("");
  const runs = text.split(new RegExp(`([${SUBSCRIPTS}]+)`));
  return <>{runs.map((run, index) => (index % 2 === 1 ? <sub key={index}>{lower(run)}</sub> : run))}</>;
}

/** A parameter's symbol, without waiting for the typesetter. */
export function MathSymbol({ symbol }: { symbol: string }) {
  return (
    <span class={/^[a-z ]{3,}$/i.test(symbol) ? "symbol word" : "symbol"}>
      <Subscripted text={symbol} />
    </span>
  );
}
