//! One file for each method: its text, its catalogue entry and its step. A test holds the text and the step to
//! the same iterates.
//!
//! `T_α(x)` is `prox_{αg}(x − αFx)`, `P` projects onto the domain of `g`, `x⁻` is the iterate before `x`, and
//! `Δ₁ = x − x⁻`, `Δ₂`, … are the last moves, newest first.

// The methods' files take all of these through `use super::*`.
use super::backtracking::Backtracking;
use super::condition::Condition;
use super::context::{Context, Point};
use super::entry::{MethodEntry, Theory};
use super::inspection::Trial;
use super::method::{Halt, Method, Need, Step};
use super::vocabulary::*;
use crate::parameter::schedule::{Schedule, Sequence};
use crate::parameter::{Acts, Domain, LARGEST, Parameter, Setting, Settings};

mod adapgm;
mod dfb_ls2;
mod dfb_ls3;
mod dhlcr;
mod fb;
mod fb_ls;
mod fbfs;
mod fbfs_ls;
mod fbs_cw;
mod fista;
mod fista_backtracking;
mod fista_cn;
mod fista_restart;
mod greedy_fista;
mod idfb;
mod ifbas;
mod imfbs;
mod mifbf;
mod naga;
mod nmfbs;
mod pogm;
mod zdc;
mod zdcl;
mod zzt;

/// The catalogue, in the order in which it is shown.
pub fn all() -> Vec<MethodEntry> {
    vec![
        fb::entry(),
        fbs_cw::entry(),
        fb_ls::entry(),
        fbfs::entry(),
        fbfs_ls::entry(),
        fista::entry(),
        fista_cn::entry(),
        fista_backtracking::entry(),
        naga::entry(),
        imfbs::entry(),
        ifbas::entry(),
        nmfbs::entry(),
        mifbf::entry(),
        dfb_ls2::entry(),
        dfb_ls3::entry(),
        idfb::entry(),
        zdcl::entry(),
        zdc::entry(),
        zzt::entry(),
        dhlcr::entry(),
        fista_restart::entry(),
        greedy_fista::entry(),
        pogm::entry(),
        adapgm::entry(),
    ]
}
