import { expect, test } from "vitest";
import { readLesson } from "../../www/src/pages/lessons/format.ts";
import { LESSONS } from "../../www/src/pages/lessons/library.ts";
import { measure } from "./measure.ts";

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;

export const claimed = new Set<string>();

/**
 * Tests one step of a lesson, counting from 1. `answer` is the option that `check` proves right. `check` gets
 * the step's runs, `rerun` for other settings, and `says`: says`peaks at ${value} dB` finds those words in the
 * step and compares the number written there with the measured one, to the digits that are written.
 */
export function claim(name: string, number: number, answer: string, check): void {
  claimed.add(`${name} ${number}`);
  test(`${name}, step ${number}: ${answer}`, { timeout: 120_000 }, () => {
    const step = readLesson(LESSONS.find((lesson) => lesson.name === name)?.file).steps[number - 1];
    const { ask, options, outcome } = step.question;
    expect(options[step.question.answer]).toBe(answer);
    const text = [...step.text, ask, ...outcome].join(" ");

    const says = (words: TemplateStringsArray, ...measured: number[]) => {
      const pattern = words.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join(NUMBER);
      const [phrase, ...written] = new RegExp(pattern).exec(text) ?? [];
      expect(phrase, `the words “${words.join("#")}”`).toBeDefined();
      written.forEach((figure, index) => {
        const lastDigit = 10 ** -(figure.split(".")[1]?.length ?? 0);
        const error = Math.abs(Number(figure) - measured[index]);
        expect.soft(error, `“${phrase}”, measured ${measured[index]}`).toBeLessThanOrEqual(lastDigit / 2);
      });
    };
    const rerun = (changes: Record<string, unknown>) => measure(step.after, changes);
    check({ step, runs: measure(step.after), earlier: () => measure(step.before), rerun, says });
  });
}
