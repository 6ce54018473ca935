import { useState } from "preact/hooks";
import { referenceFor } from "../../engine/pictures.ts";
import { variantAt } from "../../race/describe.ts";
import { raceOnData } from "../../race/own-data.ts";
import type { Race } from "../../race/race.ts";
import { FileButton, TextField } from "../../ui/fields.tsx";
import { Refusal } from "../../ui/refusal.tsx";

interface Chosen {
  file: File;
  /** In a MATLAB file that holds several. */
  variable: string;
}

function nameOf({ file, variable }: Chosen): string {
  return referenceFor(file) + (variable && `:${variable}`);
}

/** A file for each of A, b and the true x. The race moves to them as soon as they make a problem. */
export function OwnSystem({ race }: { race: Race }) {
  const [chosen, setChosen] = useState<Record<string, Chosen>>({});
  const [refusal, setRefusal] = useState<string>();
  const parts = variantAt(race.experiment.value, "problem")?.parts.filter(
    ({ content }) => content.kind === "file",
  );

  const choose = (name: string, choice: Chosen) => {
    const all = { ...chosen, [name]: choice };
    setChosen(all);
    if (!all.matrix || !all.data) return;
    const references = Object.entries(all).map(([field, each]) => [field, nameOf(each)]);
    const files = Object.fromEntries(Object.values(all).map((each) => [nameOf(each), each.file]));
    void raceOnData(race, { truth: undefined, ...Object.fromEntries(references) }, files).then(setRefusal);
  };
  return (
    <div class="own-system">
      <div class="row">
        {parts?.map(({ name, title }) => {
          const choice = chosen[name];
          return (
            <span key={name} class="row">
              <FileButton label={title} onFile={(file) => choose(name, { file, variable: "" })}>
                <span class="ellipsis">{choice ? `${title}: ${choice.file.name}` : `${title}…`}</span>
              </FileButton>
              {choice && /\.mat$/i.test(choice.file.name) && (
                <TextField
                  class="number"
                  label={`The variable of ${title}`}
                  placeholder="variable"
                  value={choice.variable}
                  onCommit={(text) => void choose(name, { ...choice, variable: text.trim() })}
                />
              )}
            </span>
          );
        })}
      </div>
      <p class="note">
        Choose A and b, as text, .npy, .mat or FITS. With the true x as well, the error is measured.
      </p>
      <Refusal reason={refusal} />
    </div>
  );
}
