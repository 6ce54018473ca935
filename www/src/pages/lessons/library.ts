// The lessons that ship with the page: every file in lessons/, in the order of their names.

interface LessonFile {
  title?: unknown;
  summary?: unknown;
}

const files = import.meta.glob<LessonFile>("../../../../lessons/*.json", { import: "default", eager: true });

export const LESSONS = Object.entries(files)
  .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
  .map(([path, file]) => ({
    /** "03-inertia.json" is `#lesson=inertia`, so renumbering breaks no link. */
    name: path.replace(/^.*\/(\d+-)?|\.json$/g, ""),
    title: String(file.title),
    summary: String(file.summary),
    file,
  }));
