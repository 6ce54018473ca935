import { useMemo, useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { acceptPicture } from "../../race/own-picture.ts";
import type { Race } from "../../race/race.ts";
import { Select } from "../../ui/choice.tsx";
import { FileButton } from "../../ui/fields.tsx";
import { Icon, IconButton } from "../../ui/icon.tsx";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import {
  type Line,
  linesOf,
  offersFor,
  parseValues,
  pictureLines,
  takesPictures,
  varyOf,
  withLines,
} from "./axes.ts";
import { Study } from "./study.ts";
import { StudyView } from "./study-view.tsx";

/** The form for `vary`, and its results. What has been run stays in the experiment, and so in its link. */
export function ManyCases({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const { kind } = experiment.problem;
  const offers = offersFor(experiment);
  const [study, setStudy] = useState<Study>();
  const [draft, setDraft] = useState<{ lines: Line[]; kind: string }>();
  const lines = draft?.kind === kind ? draft.lines : (offers[0]?.lines ?? []);
  const setLines = (next: Line[]) => setDraft({ lines: next, kind });
  const [refusal, record] = useRefusal(lines);
  // An experiment that arrives with cases is run at once.
  useMemo(() => {
    if (!experiment.vary) return;
    setLines(linesOf(experiment.vary));
    setStudy(new Study(experiment));
  }, [JSON.stringify(experiment.vary)]);

  const start = () => {
    try {
      const vary = varyOf(lines);
      if (Object.keys(vary).length === 0) return record("Add something to vary first.");
      const before = JSON.stringify(experiment.vary);
      if (record(race.edit("vary", vary))) return;
      if (JSON.stringify(race.experiment.peek().vary) === before) setStudy(new Study(race.experiment.peek()));
    } catch (error) {
      record(messageOf(error));
    }
  };
  const clear = () => {
    race.edit("vary", undefined);
    setStudy(undefined);
  };
  const addPicture = async (file: File) => {
    const { name } = await acceptPicture(file);
    const listed = parseValues(lines.find(({ path }) => path === "problem.truth")?.values ?? "");
    setLines(withLines(lines, pictureLines(experiment, [...new Set([...listed, name])])));
  };

  return (
    <section class="many-cases" aria-label="Many cases">
      <h3>Many cases</h3>
      <p class="note">
        One picture and one seed prove little. Every combination of these values is one case.
      </p>
      {lines.map((line, index) => (
        <LineFields
          key={index}
          line={line}
          number={index + 1}
          onChange={(next) => setLines(next ? lines.with(index, next) : lines.toSpliced(index, 1))}
        />
      ))}
      <div class="row">
        <button type="button" class="button primary" onClick={start}>
          Run the cases
        </button>
        <Select
          label="Vary something else"
          value=""
          options={[
            { value: "", label: "Also vary…" },
            ...offers.map(({ label, group }, index) => ({ value: String(index), label, group })),
          ]}
          onChange={(index) => index && setLines(withLines(lines, offers[Number(index)]?.lines ?? []))}
        />
        {takesPictures(experiment) && (
          <FileButton
            label="A picture to add to the cases"
            onFile={(file) => addPicture(file).catch((error) => record(messageOf(error)))}
          >
            <Icon name="open" /> Add a picture
          </FileButton>
        )}
        {study && (
          <button type="button" class="button" onClick={clear}>
            Clear the results
          </button>
        )}
      </div>
      <Refusal reason={refusal} />
      {study && <StudyView race={race} study={study} />}
    </section>
  );
}

interface LineProps {
  line: Line;
  number: number;
  /** Gets nothing when the line is to go. */
  onChange(line?: Line): void;
}

function LineFields({ line, number, onChange }: LineProps) {
  const field = (name: keyof Line, label: string, placeholder: string) => (
    <input
      type="text"
      aria-label={`${label} ${number}`}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      placeholder={placeholder}
      value={line[name]}
      onInput={({ currentTarget }) => onChange({ ...line, [name]: currentTarget.value })}
    />
  );
  return (
    <div class="vary-line">
      {field("path", "Path", "problem.noise.sigma")}
      {field("values", "Values of path", "0, 0.01, 0.02")}
      <IconButton icon="remove" label={`Remove path ${number}`} onClick={() => onChange()} />
    </div>
  );
}
