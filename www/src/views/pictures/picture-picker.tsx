import { theCatalogue } from "../../engine/catalogue.ts";
import { isOwnPicture, ownPictures, SAMPLE_PREFIX } from "../../engine/pictures.ts";
import { openPicture } from "../../race/own-files.ts";
import { raceOn } from "../../race/own-picture.ts";
import { CLOCK, isRestoring, restoreOn, toSharp } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { FileButton } from "../../ui/fields.tsx";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";
import { ModeSwitch } from "./mode-switch.tsx";

function referenceOf(race: Race): string {
  const { problem } = race.experiment.value;
  return (problem.kind === "deblur" && (problem.truth ?? problem.observed)) || "";
}

/** With `sharpOnly` it offers no picture that is already blurred, which would replace the problem. */
export function PicturePicker({ race, sharpOnly = false }: { race: Race; sharpOnly?: boolean }) {
  const reference = referenceOf(race);
  const samples = theCatalogue().samples.filter(({ blurred }) => !(sharpOnly && blurred));
  const options = samples.map(({ name, title, blurred }) => ({
    value: SAMPLE_PREFIX + name,
    label: blurred ? `${title} (blurred)` : title,
  }));
  const own = [...ownPictures.value].flatMap(([name, { data }]) => (data ? [] : [name]));
  options.push(...own.map((name) => ({ value: name, label: name })));
  if (!options.some(({ value }) => value === reference)) {
    options.push({ value: reference, label: reference.startsWith("data:") ? "Embedded picture" : reference });
  }
  const choose = (name: string) => {
    const source = ownPictures.peek().get(name);
    if (source) void openPicture(race, new File([source.file], name));
    else if (name === CLOCK) restoreOn(race, name).then(complain, complain);
    else complain(isRestoring(race) ? toSharp(race, name) : raceOn(race, name));
  };
  return (
    <>
      <LabelledSelect label="Picture" options={options} value={reference} onChange={choose} />
      <FileButton label="Your own picture" onFile={(file) => void openPicture(race, file)}>
        <Icon name="open" /> Your own…
      </FileButton>
      {!sharpOnly && <ModeSwitch race={race} />}
    </>
  );
}

/** Whose picture it is, and whether only a part of it is raced on. */
export function PictureCredit({ race }: { race: Race }) {
  const { problem } = race.experiment.value;
  if (problem.kind !== "deblur") return null;
  const reference = referenceOf(race);
  const sample = theCatalogue().samples.find(({ name }) => SAMPLE_PREFIX + name === reference);
  const { crop } = problem;
  return (
    <p class="credit">
      {sample && (
        <span>
          {sample.title}: {sample.credit}.
        </span>
      )}
      {crop && (
        <span>
          Racing on a {crop.width}×{crop.height} crop, at full resolution.
        </span>
      )}
      <span>
        <Icon name="lock" />{" "}
        {!isOwnPicture(reference) && <span class="with-mouse">Drop or paste a picture of your own. </span>}
        Pictures never leave your browser.
      </span>
    </p>
  );
}
