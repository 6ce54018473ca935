import { isRestoring, toBlurred, toSharp } from "../../race/photo-modes.ts";
import type { Race } from "../../race/race.ts";
import { type Option, Segmented } from "../../ui/choice.tsx";
import { complain } from "../../ui/notices.tsx";

const MODES: Option<"sharp" | "blurred">[] = [
  { value: "sharp", label: "Blur it" },
  { value: "blurred", label: "Already blurred" },
];

export function ModeSwitch({ race }: { race: Race }) {
  return (
    <Segmented
      label="What the picture is"
      options={MODES}
      value={isRestoring(race) ? "blurred" : "sharp"}
      onChange={(mode) =>
        mode === "sharp" ? complain(toSharp(race)) : toBlurred(race).then(complain, complain)
      }
    />
  );
}
