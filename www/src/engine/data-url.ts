/** The file that a `data:` URL holds. It is decoded by hand because `fetch` would accept other addresses too. */
export function decodeDataUrl(url: string): Blob {
  const header = /^data:([^,;]*)[^,]*;base64,/i.exec(url);
  if (!header) throw new Error("A picture's data: URL must be base64, as in data:image/png;base64,…");
  try {
    return new Blob([fromBase64(decodeURIComponent(url.slice(header[0].length)))], { type: header[1] });
  } catch {
    throw new Error("A picture's data: URL is not valid base64.");
  }
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
