import { LESSONS } from "./library.ts";
import "./lesson-list.css";

export function LessonList() {
  return (
    <ol class="lesson-list">
      {LESSONS.map(({ name, title, summary }) => (
        <li key={name}>
          <a href={`#lesson=${encodeURIComponent(name)}`}>{title}</a>
          <p>{summary}</p>
        </li>
      ))}
    </ol>
  );
}

export const LESSONS_LEAD =
  "What inertia and a linesearch each buy, what they cost and when they fail. Predict, then watch.";

/** The lessons, on the opening page. */
export function LessonSection() {
  return (
    <section class="page-section" aria-labelledby="lessons-title">
      <h2 id="lessons-title">Lessons</h2>
      <p class="lessons-lead">{LESSONS_LEAD}</p>
      <LessonList />
    </section>
  );
}
