import { Subscripted, Tex } from "../../ui/math.tsx";

const MARKUP = /(`[^`]+`|\$[^$]+\$|\*\*[^*]+\*\*|\*[^*]+\*)/;

/** Keeps "σ = 5" and "27 dB" on one line. */
function unbroken(text: string): string {
  return text.replace(/ (?==|dB\b)|(?<==) /g, "\u00a0");
}

/** A lesson's line of text, with $TeX$, `code`, **bold** and *italics*. Anything else stays as it was written. */
export function Line({ text }: { text: string }) {
  return (
    <>
      {text.split(MARKUP).map((part, index) => {
        if (index % 2 === 0) return <Subscripted key={index} text={unbroken(part)} />;
        if (part.startsWith("$")) return <Tex key={index} tex={part.slice(1, -1)} />;
        if (part.startsWith("`")) return <code key={index}>{part.slice(1, -1)}</code>;
        const [Tag, marks] = part.startsWith("**") ? (["strong", 2] as const) : (["em", 1] as const);
        return (
          <Tag key={index}>
            <Subscripted text={part.slice(marks, -marks)} />
          </Tag>
        );
      })}
    </>
  );
}

/** A paragraph between double dollar signs is a displayed formula. */
export function Paragraphs({ paragraphs }: { paragraphs: readonly string[] }) {
  return (
    <>
      {paragraphs.map((text, index) => {
        const formula = /^\$\$([^$]+)\$\$$/.exec(text)?.[1];
        return (
          <p key={index} class={formula ? "displayed" : undefined}>
            {formula ? <Tex tex={formula} display /> : <Line text={text} />}
          </p>
        );
      })}
    </>
  );
}
