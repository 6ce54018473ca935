// #lesson lists the lessons. #lesson=NAME is one of them, and #lesson=1.PAYLOAD one that travels in its link.
import { useMemo } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { readJson } from "../../race/experiment-file.ts";
import type { PageProps } from "../../race/fragment.ts";
import { decodeLink, encodeLink } from "../../race/link.ts";
import { download } from "../../ui/download.ts";
import { FileButton } from "../../ui/fields.tsx";
import { Icon } from "../../ui/icon.tsx";
import { complain, dismissNotice } from "../../ui/notices.tsx";
import { type Lesson, readLesson } from "./format.ts";
import { LessonPage } from "./lesson.tsx";
import { LESSONS_LEAD, LessonList } from "./lesson-list.tsx";
import { LESSONS } from "./library.ts";

function find(name: string): Lesson {
  const file = /^\d+\./.test(name) ? decodeLink(name) : LESSONS.find((entry) => entry.name === name)?.file;
  if (file === undefined) throw new Error(`There is no lesson named “${name.slice(0, 40)}”.`);
  return readLesson(file);
}

async function openLessonFile(file: File): Promise<void> {
  const json = await readJson(file);
  try {
    readLesson(json);
  } catch (error) {
    throw new Error(`“${file.name}” is not a valid lesson: ${messageOf(error)}`);
  }
  const link = encodeLink(json);
  if (!link) throw new Error(`“${file.name}” is too large for a link.`);
  dismissNotice();
  location.assign(`#lesson=${link}`);
}

function saveExample(): void {
  download(
    "lesson.json",
    new Blob([JSON.stringify(LESSONS[0]?.file, null, 2)], { type: "application/json" }),
  );
}

export function LessonRoute({ value, params }: PageProps) {
  const found = useMemo(() => {
    try {
      return value === "" ? undefined : find(value);
    } catch (error) {
      return messageOf(error);
    }
  }, [value]);
  if (typeof found === "object") return <LessonPage name={value} lesson={found} params={params} />;

  return (
    <main class="page-section lesson-index">
      {found && (
        <div class="callout bad" role="alert">
          <p>{found}</p>
        </div>
      )}
      <h1>Lessons</h1>
      <p class="lessons-lead">{LESSONS_LEAD}</p>
      <LessonList />
      <h2>Write your own</h2>
      <p>
        A lesson is one file of text and experiments. Open yours here, and its address is a link to give to a
        class.
      </p>
      <div class="row">
        <button type="button" class="button" onClick={saveExample}>
          <Icon name="download" /> Save an example
        </button>
        <FileButton
          label="Lesson file"
          accept=".json,application/json"
          onFile={(file) => openLessonFile(file).catch(complain)}
        >
          <Icon name="open" /> Open a lesson…
        </FileButton>
      </div>
    </main>
  );
}
