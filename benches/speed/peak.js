// A wasm module that does nothing but add SIMD registers, to find how fast this machine can.

/** Enough independent sums to hide an addition's latency. */
export const SUMS = 12;

const [LOOP, END, BR_IF, GET, SET, TEE, CONST, SUB] = [0x03, 0x0b, 0x0d, 0x20, 0x21, 0x22, 0x41, 0x6b];
const [I32, V128, VOID, FUNCTION] = [0x7f, 0x7b, 0x40, 0x60];
const SPLAT = [0xfd, 0x11];
const ADD = [0xfd, 0xe4, 0x01];
const FIRST_LANE = [0xfd, 0x1b, 0];

const sized = (bytes) => [(bytes.length & 0x7f) | 0x80, bytes.length >> 7, ...bytes];
const [ROUNDS, STEP] = [0, 1];
const sums = Array.from({ length: SUMS }, (_, index) => 2 + index);

const body = [
  [1, 1 + SUMS, V128],
  // Distinct starts keep the compiler from merging the sums. Their bits are those of ordinary floats.
  [STEP, ...sums].map((local) => [CONST, 0x80 + local, 0x80, 0x80, 0xfc, 0x03, SPLAT, SET, local]),
  [LOOP, VOID],
  sums.map((sum) => [GET, sum, GET, STEP, ADD, SET, sum]),
  [GET, ROUNDS, CONST, 1, SUB, TEE, ROUNDS, BR_IF, 0, END],
  [GET, STEP, sums.map((sum) => [GET, sum, ADD]), FIRST_LANE, END],
].flat(Infinity);

/** Exports `f(rounds)`, which makes `SUMS` additions a round. */
export const PEAK_MODULE = [
  [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  [1, sized([1, FUNCTION, 1, I32, 1, I32])],
  [3, sized([1, 0])],
  [7, sized([1, 1, "f".charCodeAt(0), 0, 0])],
  [10, sized([1, ...sized(body)])],
].flat(Infinity);
