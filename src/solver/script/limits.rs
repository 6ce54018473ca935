//! The limits on a typed method. They lie well above any paper's needs, and docs/language.md lists them.

pub const CHARACTERS: usize = 20_000;
/// Of all the typed methods of one experiment.
pub const ALL_CHARACTERS: usize = 100_000;
pub const STATEMENTS: usize = 500;
pub const NAME_CHARACTERS: usize = 40;
pub const MEANING_CHARACTERS: usize = 200;
pub const PARAMETERS: usize = 64;
pub const SEARCHES: usize = 8;
/// How many iterations `prev` may go back.
pub const LOOK_BACK: usize = 32;
pub const VECTORS: usize = 64;
/// Of all the typed methods of one experiment.
pub const ALL_VECTORS: usize = 1024;
/// A method that holds no more vectors than this runs on any problem, as a built-in one does.
pub const ORDINARY_VECTORS: usize = 20;
/// What the vectors of any other may take.
pub const BYTES: usize = 1 << 30;
/// Numbers, names and operators, with every `sum` written out.
pub const OPERATIONS: usize = 4000;
/// Operations that each wait for the one before. This bounds the evaluator's recursion.
pub const CHAIN: usize = 256;
/// A schedule may be read this far past `n`.
pub const LOOK_AHEAD: u64 = 32;
/// Of the text, times the cells of a sweep, each of which holds a copy.
pub const SWEPT_CHARACTERS: usize = 40_000_000;
