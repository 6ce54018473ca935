//! The operations that the methods are written in.

use super::{Context, Point, Smooth};
use crate::limits::MOST_WEIGHTS;
use crate::solver::anatomy::MoveKind;
use crate::solver::space::{Slot, Term};

/// A smaller weight changes nothing in either precision, and its products would be slow subnormals.
const NEGLIGIBLE: f64 = 1e-25;

impl Context {
    /// `F(x)`.
    pub fn gradient(&mut self, x: Point) -> Point {
        Point(self.gradient_at(x))
    }

    /// `f(x)`, at the cost of one value unless `F` is needed there too.
    pub fn smooth(&mut self, x: Point) -> f64 {
        if let Smooth::Known(value) = self.smooth[x.0] {
            return value;
        }
        self.count_value(x);
        let value = self.space.smooth(x.0).unwrap_or(f64::NAN);
        self.smooth[x.0] = Smooth::Known(value);
        value
    }

    /// `g(x)`, which costs nothing.
    pub fn penalty(&mut self, x: Point) -> f64 {
        self.space.penalty(x.0)
    }

    fn count_value(&mut self, x: Point) {
        if self.smooth[x.0] == Smooth::Unknown {
            self.smooth[x.0] = Smooth::Counted;
            self.valued.push(x.0);
            self.tally.values += u64::from(self.gradient[x.0].is_none());
        }
    }

    fn gradient_at(&mut self, x: Point) -> Slot {
        if let Some(known) = self.gradient[x.0] {
            return known;
        }
        let out = self.take();
        self.space.operator(out, x.0);
        self.gradient[x.0] = Some(out);
        self.tally.gradients += 1;
        self.tally.values = self.tally.values.saturating_sub(self.valued.contains(&x.0).into());
        out
    }

    /// `T_α(x) = prox_{αg}(x − αFx)`.
    pub fn forward_backward(&mut self, alpha: f64, x: Point) -> Point {
        let (fx, out) = (self.gradient_at(x), self.take());
        self.space.forward_backward(out, alpha, x.0, fx);
        if let Some(anatomy) = &mut self.anatomy {
            let (from, slope) = (self.space.corner(x.0), self.space.corner(fx));
            let halfway = [from[0] - alpha * slope[0], from[1] - alpha * slope[1]];
            anatomy.record(MoveKind::Forward, from, halfway, Some(alpha));
            anatomy.record(MoveKind::Prox, halfway, self.space.corner(out), Some(alpha));
        }
        Point(out)
    }

    /// `x − αFx`.
    pub fn forward(&mut self, alpha: f64, x: Point) -> Point {
        let (fx, out) = (self.gradient_at(x), self.take());
        self.space.sum(out, Some(x.0), &[Term { weight: -alpha, a: fx, b: None }]);
        self.draw(MoveKind::Forward, x, Point(out), Some(alpha))
    }

    /// `prox_{αg}(x)`.
    pub fn prox(&mut self, alpha: f64, x: Point) -> Point {
        let out = self.take();
        self.space.sum(out, Some(x.0), &[]);
        self.space.resolvent(alpha, out);
        self.draw(MoveKind::Prox, x, Point(out), Some(alpha))
    }

    /// `P(x)`. It may reuse the room of a point made in this iteration, so `x` is spent.
    pub fn project(&mut self, x: Point) -> Point {
        let disposable =
            self.taken.contains(&x.0) && !self.kept.contains(&x.0) && self.gradient[x.0].is_none();
        self.project_into(x, disposable)
    }

    /// `P(x)`, leaving `x` as it is.
    pub fn projection(&mut self, x: Point) -> Point {
        self.project_into(x, false)
    }

    fn project_into(&mut self, x: Point, disposable: bool) -> Point {
        let mark = self.mark();
        let from = self.anatomy.as_ref().map(|_| self.space.corner(x.0));
        let out = if disposable { x.0 } else { self.take() };
        if !disposable {
            self.space.sum(out, Some(x.0), &[]);
        }
        if !self.space.project(out) {
            self.reject(mark);
            return x;
        }
        if let (Some(anatomy), Some(from)) = (&mut self.anatomy, from) {
            anatomy.record(MoveKind::Prox, from, self.space.corner(out), None);
        }
        Point(out)
    }

    /// `x + θ(x − x⁻)`.
    pub fn extrapolate(&mut self, theta: f64) -> Point {
        self.extrapolate_by([theta])
    }

    /// `x + Σ weightₖ·Δₖ`, where `Δ₁ = x − x⁻`, `Δ₂` is the difference before that, and so on.
    pub fn extrapolate_by(&mut self, weights: impl IntoIterator<Item = f64>) -> Point {
        let mut terms = [(0.0, self.x(), self.x()); MOST_WEIGHTS];
        for (k, weight) in weights.into_iter().enumerate() {
            terms[k] = (weight, self.past(k), self.past(k + 1));
        }
        self.momentum(self.x(), &terms)
    }

    /// `base + Σ weight·(a − b)`, as an extrapolation.
    pub fn momentum(&mut self, base: Point, terms: &[(f64, Point, Point)]) -> Point {
        self.displace(MoveKind::Extrapolation, base, terms)
    }

    /// `(1 − weight)·from + weight·to`.
    pub fn blend(&mut self, from: Point, to: Point, weight: f64) -> Point {
        self.displace(MoveKind::Combination, from, &[(weight, to, from)])
    }

    /// Tseng's correction of the step from `x` to `p`: `p + α(Fx − Fp)`.
    pub fn correct(&mut self, alpha: f64, x: Point, p: Point) -> Point {
        let (fx, fp) = (self.gradient(x), self.gradient(p));
        self.displace(MoveKind::Correction, p, &[(alpha, fx, fp)])
    }

    /// `⟨a, b⟩`.
    pub fn dot(&self, a: Point, b: Point) -> f64 {
        self.space.dot(a.0, b.0)
    }

    /// `‖a − b‖`.
    pub fn distance(&self, a: Point, b: Point) -> f64 {
        self.space.distance(a.0, b.0)
    }

    /// `‖Fa − Fb‖`.
    pub fn gradient_distance(&mut self, a: Point, b: Point) -> f64 {
        let (fa, fb) = (self.gradient_at(a), self.gradient_at(b));
        self.space.distance(fa, fb)
    }

    /// `⟨a − b, c − d⟩`.
    pub fn inner(&self, (a, b): (Point, Point), (c, d): (Point, Point)) -> f64 {
        self.space.difference_product([a.0, b.0, c.0, d.0])
    }

    /// `⟨Fa − Fb, a − b⟩`.
    pub fn gradient_inner(&mut self, a: Point, b: Point) -> f64 {
        let (fa, fb) = (self.gradient_at(a), self.gradient_at(b));
        self.space.difference_product([fa, fb, a.0, b.0])
    }

    /// `f(p) − f(x) − ⟨p − x, Fx⟩`, at the cost of one value of `f`.
    pub fn curvature_gap(&mut self, x: Point, p: Point) -> f64 {
        let fx = self.gradient_at(x);
        self.count_value(p);
        let (mark, scratch) = (self.mark(), self.take());
        let gap = self.space.curvature_gap(x.0, fx, p.0, scratch);
        self.reject(mark);
        gap.unwrap_or(f64::NAN)
    }

    /// `min(cap, factor·‖u − v‖/‖Fu − Fv‖)`, or `cap` when `Fu = Fv`.
    pub fn adapt(&mut self, cap: f64, factor: f64, u: Point, v: Point) -> f64 {
        let (change, distance) = (self.gradient_distance(u, v), self.distance(u, v));
        self.at_fixed_point |= distance == 0.0;
        if distance > 0.0 && factor * distance < cap * change {
            self.tally.shrinks += 1;
            return factor * distance / change;
        }
        cap
    }

    /// `Σ weight·(a − b)`, where `b` may be missing. If that comes to one of its points, it is that point itself,
    /// and `F` there stays known.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = (f64, Point, Option<Point>)>) -> Point {
        let mut base = None;
        self.terms.clear();
        for (weight, a, b) in terms {
            if base.is_none() && weight == 1.0 && b.is_none() {
                base = Some(a.0);
            } else if weight != 0.0 && b != Some(a) {
                self.terms.push(Term { weight, a: a.0, b: b.map(|b| b.0) });
            }
        }
        if let Some(base) = base {
            self.terms.retain(|term| term.weight.abs() >= NEGLIGIBLE || term.weight.is_nan());
            match self.terms[..] {
                [] => return Point(base),
                [Term { weight: 1.0, a, b }] if b == Some(base) => return Point(a),
                _ => {}
            }
        }
        let out = self.take();
        self.space.sum(out, base, &self.terms);
        Point(out)
    }

    fn draw(&mut self, kind: MoveKind, from: Point, to: Point, step: Option<f64>) -> Point {
        if let Some(anatomy) = &mut self.anatomy {
            anatomy.record(kind, self.space.corner(from.0), self.space.corner(to.0), step);
        }
        to
    }

    /// A sum that starts at `from`. It is drawn unless it is a point that there already was.
    pub fn sum_from(
        &mut self,
        (kind, from, step): (MoveKind, Point, Option<f64>),
        terms: impl IntoIterator<Item = (f64, Point, Option<Point>)>,
    ) -> Point {
        let before = self.taken.len();
        let to = self.sum(terms);
        if self.taken.len() > before { self.draw(kind, from, to, step) } else { to }
    }

    fn displace(&mut self, kind: MoveKind, base: Point, terms: &[(f64, Point, Point)]) -> Point {
        let differences = terms.iter().map(|&(weight, a, b)| (weight, a, Some(b)));
        self.sum_from((kind, base, None), [(1.0, base, None)].into_iter().chain(differences))
    }
}
