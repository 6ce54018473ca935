/** The files in which the core saves a restored photo. */
const TYPES = [
  { firstByte: 0x89, type: "image/png", extension: "png" },
  { firstByte: 0x93, type: "application/x-npy", extension: "npy" },
  { firstByte: 0x53, type: "image/fits", extension: "fits" },
];
const TIFF = { type: "image/tiff", extension: "tif" };

export function typeOf(start: Uint8Array): string {
  return (TYPES.find(({ firstByte }) => firstByte === start[0]) ?? TIFF).type;
}

export function extensionOf(file: Blob): string {
  return (TYPES.find(({ type }) => type === file.type) ?? TIFF).extension;
}
