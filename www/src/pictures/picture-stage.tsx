import type { Race } from "../race/race.ts";
import { PictureCredit, PicturePicker } from "./picture-picker.tsx";
import { Pictures } from "./pictures.tsx";

/** The pictures, with the means to choose another. */
export function PictureStage({ race }: { race: Race }) {
  return (
    <>
      <Pictures race={race} toolbar={<PicturePicker race={race} />} />
      <PictureCredit race={race} />
    </>
  );
}
