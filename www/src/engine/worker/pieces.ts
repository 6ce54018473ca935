/** The longest that a piece of work should keep a message waiting. */
export const PIECE_SECONDS = 0.004;

/** Calls `piece` until it returns false, and lets the worker answer its messages in between. */
export async function inPieces(piece: (index: number) => boolean): Promise<void> {
  // A timer would be held back for as long as a piece takes.
  const { port1, port2 } = new MessageChannel();
  try {
    for (let index = 0; piece(index); index++) {
      await new Promise((resume) => {
        port1.onmessage = resume;
        port2.postMessage(undefined);
      });
    }
  } finally {
    port1.close();
  }
}
