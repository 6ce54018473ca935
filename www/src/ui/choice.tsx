import { useId } from "preact/hooks";

export interface Option<Value extends string> {
  value: Value;
  label: string;
  group?: string;
}

interface ChoiceProps<Value extends string> {
  /** The accessible name. */
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
}

/** A few options side by side. */
export function Segmented<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

export function Select<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>) {
  const groups = [...new Set(options.map((option) => option.group))];
  const items = (group: string | undefined) =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => {
        const picked = currentTarget.value as Value;
        // The choice may be refused. If it is taken, the next render shows it.
        currentTarget.value = value;
        onChange(picked);
      }}
    >
      {groups.map((group) =>
        group ? (
          <optgroup key={group} label={group}>
            {items(group)}
          </optgroup>
        ) : (
          items(group)
        ),
      )}
    </select>
  );
}

/** A select with its name beside it. */
export function LabelledSelect<Value extends string>(props: ChoiceProps<Value>) {
  return (
    <div class="labelled">
      <span aria-hidden="true">{props.label}</span>
      <Select {...props} />
    </div>
  );
}
