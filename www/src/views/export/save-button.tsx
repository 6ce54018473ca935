import type { ComponentChildren } from "preact";
import { download } from "../../ui/download.ts";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";
import type { ExportFile } from "./files.ts";

interface SaveButtonProps {
  file(): ExportFile | Promise<ExportFile>;
  children: ComponentChildren;
}

export function SaveButton({ file, children }: SaveButtonProps) {
  const save = async () => {
    const { name, type, content } = await file();
    download(name, new Blob([content.slice()], { type }));
  };
  return (
    <button type="button" class="button" onClick={() => save().catch(complain)}>
      <Icon name="download" /> {children}
    </button>
  );
}
