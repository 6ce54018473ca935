type Reader = (file: Blob) => Promise<ArrayBuffer>;

let readOnPage: Reader | undefined;

export function setPageReader(reader: Reader): void {
  readOnPage = reader;
}

/** A file's bytes. From file://, WebKit's workers cannot read a Blob, so the page then reads it for them. */
export async function readFile(file: Blob): Promise<Uint8Array> {
  const bytes = await file.arrayBuffer().catch((error) => readOnPage?.(file) ?? Promise.reject(error));
  return new Uint8Array(bytes);
}
