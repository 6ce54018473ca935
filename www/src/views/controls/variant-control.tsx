import type { ComponentChildren } from "preact";
import { switchVariant, variantsAt } from "../../race/describe.ts";
import { getPath } from "../../race/paths.ts";
import { Select } from "../../ui/choice.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { KernelPreview } from "./kernel-preview.tsx";
import { type ControlProps, ParameterControls } from "./parameter-control.tsx";
import { useSetting } from "./plain-controls.tsx";

/** A picker for the kind of the object at `path`, on one line with its `children`. */
export function KindPicker({
  race,
  path,
  label,
  children,
}: ControlProps & { label: string; children: ComponentChildren }) {
  const { value, set, refusal } = useSetting<{ kind: string }>({ race, path });
  // A matrix has no default: it comes from a file.
  const variants = variantsAt(path).filter(({ kind }) => kind !== "matrix" || kind === value.kind);
  const choose = (kind: string) => {
    const variant = variants.find((candidate) => candidate.kind === kind);
    if (variant) set(switchVariant(value, variant));
  };
  const options = variants.map(({ kind, name }) => ({ value: kind, label: name }));
  return (
    <>
      <div class="labelled">
        {children}
        <Select label={label} options={options} value={value.kind} onChange={choose} />
      </div>
      <Refusal reason={refusal} />
    </>
  );
}

/** The blur or the regulariser: its kind, then that kind's parameters. */
export function VariantControl({ race, path, label }: ControlProps & { label: string }) {
  const value = getPath(race.experiment.value, path);
  if (!value) return null;
  return (
    <div class="control group">
      <KindPicker race={race} path={path} label={label}>
        <span aria-hidden="true">{label}</span>
        {path === "problem.blur" && <KernelPreview blur={value} />}
      </KindPicker>
      <ParameterControls race={race} path={path} />
    </div>
  );
}
