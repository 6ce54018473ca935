import { factsOf, theCatalogue } from "../../engine/catalogue.ts";
import { allMetrics } from "../../race/metrics.ts";
import { getPath } from "../../race/paths.ts";
import { LabelledSelect, type Option, Select } from "../../ui/choice.tsx";
import { NumberField, TextField } from "../../ui/fields.tsx";
import { parseNumber } from "../../ui/format.ts";
import { MathSymbol, Subscripted } from "../../ui/math.tsx";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import type { ControlProps, DescribedProps } from "./parameter-control.tsx";

/** The value at a path, a way to set it, and why the last attempt was refused. */
export function useSetting<Value>({ race, path }: ControlProps) {
  const value = getPath(race.experiment.value, path) as Value;
  const [refusal, record] = useRefusal(value);
  const set = (next: unknown, complaint?: string) => record(complaint ?? race.edit(path, next));
  return { value, set, refusal };
}

export function ChoiceControl(props: ControlProps & { label: string; options: Option<string>[] }) {
  const { value, set, refusal } = useSetting<string>(props);
  return (
    <div class="control">
      <LabelledSelect label={props.label} options={props.options} value={value} onChange={set} />
      <Refusal reason={refusal} />
    </div>
  );
}

export function FlagControl(props: DescribedProps) {
  const { value, set } = useSetting<boolean>(props);
  return (
    <label class="control check">
      <input type="checkbox" checked={value} onChange={({ currentTarget }) => set(currentTarget.checked)} />
      <span>
        <Subscripted text={props.parameter.meaning} />
      </span>
    </label>
  );
}

/** A formula, or a list of numbers. */
export function TypedControl(props: DescribedProps) {
  const { value, set, refusal } = useSetting<string | number[]>(props);
  const { symbol, meaning } = props.parameter;
  const commit = (text: string) => {
    if (!Array.isArray(value)) return set(text);
    const words = text.split(/[\s,;]+/).filter(Boolean);
    const wrong = words.find((word) => parseNumber(word) === undefined);
    return set(words.map(parseNumber), wrong && `“${wrong}” is not a number.`);
  };
  return (
    <div class="control">
      <div class="control-head">
        <MathSymbol symbol={symbol} />
        <span class="meaning">
          <Subscripted text={meaning} />
        </span>
      </div>
      <TextField
        class="typed"
        label={`${symbol}, ${meaning}`}
        value={Array.isArray(value) ? value.join(", ") : value}
        onCommit={commit}
      />
      <Refusal reason={refusal} />
    </div>
  );
}

export function LimitControl(props: ControlProps & { label: string }) {
  const { value, set, refusal } = useSetting<number | undefined>(props);
  return (
    <div class="control">
      <div class="labelled">
        <span aria-hidden="true">{props.label}</span>
        <NumberField label={props.label} value={value} placeholder="none" onCommit={set} />
      </div>
      <Refusal reason={refusal} />
    </div>
  );
}

export function TargetControl(props: ControlProps) {
  const { value: target, set, refusal } = useSetting<{ metric: string; value: number } | undefined>(props);
  const { metrics } = factsOf(props.race.experiment.value.problem);
  const entries = theCatalogue().metrics.filter(({ id }) => metrics.includes(id) || id === target?.metric);
  const options = entries.map(({ id }) => {
    const { title, higherIsBetter } = allMetrics()[id];
    return { value: id, label: `${title} ${higherIsBetter ? "above" : "below"}` };
  });
  const choose = (metric: string) => {
    const entry = entries.find(({ id }) => id === metric);
    set(entry && { metric, value: entry.target });
  };
  return (
    <div class="control">
      <div class="labelled">
        <span aria-hidden="true">Target</span>
        <Select
          label="Target"
          options={[{ value: "none", label: "None" }, ...options]}
          value={target?.metric ?? "none"}
          onChange={choose}
        />
        {target && (
          <NumberField
            label="Target value"
            value={target.value}
            onCommit={(value, complaint) => set({ ...target, value }, complaint)}
          />
        )}
      </div>
      <Refusal reason={refusal} />
    </div>
  );
}

export function BoxControl({ usual, ...props }: ControlProps & { usual: number[] }) {
  const { value: box, set, refusal } = useSetting<number[] | undefined>(props);
  return (
    <div class="control">
      <div class="labelled">
        <label class="check">
          <input type="checkbox" checked={box !== undefined} onChange={() => set(box ? undefined : usual)} />
          <span>Box constraint</span>
        </label>
        {box?.map((bound, side) => (
          <NumberField
            key={side}
            label={side === 0 ? "Lower bound" : "Upper bound"}
            value={bound}
            onCommit={(value, complaint) => set(box.with(side, value ?? bound), complaint)}
          />
        ))}
      </div>
      <Refusal reason={refusal} />
    </div>
  );
}
