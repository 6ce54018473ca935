import { useState } from "preact/hooks";

/** Remembers why a control's last change was refused, until its value changes. */
export function useRefusal(value: unknown) {
  const key = JSON.stringify(value);
  const [refusal, setRefusal] = useState<{ reason: string | undefined; key: string }>();
  const record = (reason: string | undefined) => {
    setRefusal({ reason, key });
    return reason;
  };
  return [refusal && refusal.key === key ? refusal.reason : undefined, record] as const;
}

export function Refusal({ reason }: { reason: string | undefined }) {
  if (!reason) return null;
  return (
    <p class="note bad" role="alert">
      {reason}
    </p>
  );
}
