import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { parseNumber } from "./format.ts";

interface TextFieldProps {
  label: string;
  value: string;
  /** Called on Enter or on leaving the field. Returns the reason if the text is refused. */
  onCommit(text: string): string | undefined;
  class?: string;
  placeholder?: string;
}

/** A field that keeps refused text, so that it can be corrected. Escape brings the value back. */
export function TextField({ label, value, onCommit, ...input }: TextFieldProps) {
  const [draft, setDraft] = useState<{ text: string; over: string; refused?: boolean }>();
  const shown = draft?.over === value ? draft : undefined;
  return (
    <input
      type="text"
      aria-label={label}
      aria-invalid={shown?.refused}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={shown?.text ?? value}
      onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, over: value })}
      onChange={({ currentTarget: { value: text } }) =>
        setDraft(onCommit(text) ? { text, over: value, refused: true } : undefined)
      }
      onKeyDown={({ key }) => {
        if (key !== "Escape") return;
        setDraft(undefined);
        onCommit(value);
      }}
      {...input}
    />
  );
}

interface NumberFieldProps {
  label: string;
  value: number | undefined;
  /** Gets the number, or the complaint that it is none. Returns the reason if it is refused. */
  onCommit(value: number | undefined, complaint?: string): string | undefined;
  /** Shown when the field is empty. Without it, the field may not be left empty. */
  placeholder?: string;
}

export function NumberField({ label, value, onCommit, placeholder }: NumberFieldProps) {
  const shown = value === undefined ? "" : compact(value);
  const commit = (text: string) => {
    if (text === shown) return onCommit(value);
    const number = parseNumber(text);
    const acceptable = number !== undefined || (placeholder !== undefined && text.trim() === "");
    return onCommit(number, acceptable ? undefined : `“${text}” is not a number.`);
  };
  return <TextField class="number" label={label} value={shown} placeholder={placeholder} onCommit={commit} />;
}

function compact(value: number): string {
  if (Number.isInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

interface FileButtonProps {
  label: string;
  accept?: string;
  class?: string;
  onFile(file: File): void;
  children: ComponentChildren;
}

export function FileButton({ label, accept, class: extra = "", onFile, children }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={`button ${extra}`} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        accept={accept}
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // So that choosing the same file again is a change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
