import { useLayoutEffect, useRef } from "preact/hooks";
import { loadTypesetter } from "../../ui/math.tsx";
import { type Mode, modeOf } from "../../ui/remote.ts";
import type { Lesson } from "./format.ts";
import { LESSONS } from "./library.ts";
import { StepView } from "./step.tsx";
import "./lesson.css";

function addressOf(name: string, step: number, mode: Mode): string {
  return `#lesson=${encodeURIComponent(name)}${step > 0 ? `&step=${step + 1}` : ""}${mode ? `&${mode}` : ""}`;
}

interface LessonProps {
  name: string;
  lesson: Lesson;
  params: URLSearchParams;
}

/** A lesson, at the step and in the mode that the address names. */
export function LessonPage({ name, lesson: { title, steps }, params }: LessonProps) {
  const mode = modeOf(params);
  const index = Math.min(Math.max(Math.trunc(Number(params.get("step"))) || 1, 1), steps.length) - 1;
  const number = LESSONS.findIndex((entry) => entry.name === name) + 1;
  const following = number > 0 && mode !== "embed" ? LESSONS[number] : undefined;
  const main = useRef<HTMLElement>(null);
  const shownIndex = useRef(index);

  useLayoutEffect(() => {
    // Sentences need their symbols before they are scrolled to, for a screen reader and for print.
    loadTypesetter().catch(() => {});
    const before = document.title;
    document.title = `${title} · proxlab`;
    return () => {
      document.title = before;
    };
  }, [title]);
  useLayoutEffect(() => {
    if (shownIndex.current === index) return;
    shownIndex.current = index;
    scrollTo(0, 0);
    main.current?.querySelector("h2")?.focus({ preventScroll: true });
  }, [index]);

  const step = steps[index];
  const last = index === steps.length - 1;
  return (
    <main class="lesson" ref={main} data-mode={mode}>
      <header>
        <h1>
          {number > 0 && <span class="muted">{number}</span>} {title}
        </h1>
        <nav aria-label="Steps">
          {steps.map((other, at) => (
            <a
              key={at}
              href={addressOf(name, at, mode)}
              aria-current={at === index ? "step" : undefined}
              title={other.title}
            >
              <span class="visually-hidden">
                Step {at + 1}: {other.title}
              </span>
            </a>
          ))}
          {mode !== "embed" && (
            <a class="mode" href={addressOf(name, index, mode ? undefined : "present")}>
              {mode ? "Leave" : "Present"}
            </a>
          )}
        </nav>
      </header>
      {step && (
        <StepView
          key={index}
          step={step}
          place={`${name} ${index}`}
          mode={mode}
          last={last}
          links={{
            back: index > 0 ? addressOf(name, index - 1, mode) : undefined,
            next: last ? following && addressOf(following.name, 0, mode) : addressOf(name, index + 1, mode),
            leave: addressOf(name, index, undefined),
          }}
        />
      )}
    </main>
  );
}
