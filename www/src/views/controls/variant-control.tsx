import type { ComponentChildren } from "preact";
import { switchVariant, variantsAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import { Select } from "../../ui/choice.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { KernelPreview } from "./kernel-preview.tsx";
import { type ControlProps, ParameterControls } from "./parameter-control.tsx";
import { useSetting } from "./plain-controls.tsx";

/** These kinds have no default to switch to. */
const FROM_A_FILE = ["matrix", "picture"];

/** A picker for the kind of the object at `path`, on one line with its `children`. */
export function KindPicker({
  race,
  path,
  label,
  optional,
  children,
}: ControlProps & { label: string; optional?: boolean; children: ComponentChildren }) {
  const { value, set, refusal } = useSetting<{ kind: string } | undefined>({ race, path });
  const variants = variantsAt(race.experiment.value, path).filter(
    ({ kind }) => !FROM_A_FILE.includes(kind) || kind === value?.kind,
  );
  const choose = (kind: string) => {
    const variant = variants.find((candidate) => candidate.kind === kind);
    set(variant && switchVariant(value, variant));
  };
  const options = variants.map(({ kind, name }) => ({ value: kind, label: name }));
  if (optional) options.unshift({ value: "", label: "None" });
  return (
    <>
      <div class="labelled">
        {children}
        <Select label={label} options={options} value={value?.kind ?? ""} onChange={choose} />
      </div>
      <Refusal reason={refusal} />
    </>
  );
}

type PartProps = ControlProps & { label: string; optional: boolean };

/** An object's kind, then that kind's parameters. */
export function VariantControl({ race, path, label, optional }: PartProps) {
  return (
    <div class="control group">
      <KindPicker {...{ race, path, label, optional }}>
        <span aria-hidden="true">{label}</span>
        {path === "problem.blur" && <KernelPreview blur={getPath(race.experiment.value, path)} />}
      </KindPicker>
      <ParameterControls race={race} path={path} />
    </div>
  );
}

/** An object's settings, behind a tick if it may be left out. */
export function GroupControl({ race, path, label, optional }: PartProps) {
  const { value, set, refusal } = useSetting<object | undefined>({ race, path });
  return (
    <div class="control group">
      {optional && (
        <label class="check">
          <input type="checkbox" checked={value !== undefined} onChange={() => set(value ? undefined : {})} />
          <span>{label}</span>
        </label>
      )}
      <ParameterControls race={race} path={path} />
      <Refusal reason={refusal} />
    </div>
  );
}
