//! Messages for what is not a conjunction of polynomial constraints, with the rewrite where there is one.

use super::library::{self, lists};
use super::source::{Fault, Span};

const HYPERBOLIC: &str = "sinh cosh tanh coth sech csch";
/// With no algebraic relation to their argument, so a new name loses nothing if the argument is not used.
const TRANSCENDENTAL: &str = "log ln log2 log10 arcsin arccos arctan arccot asin acos atan atan2 arcsinh arccosh \
    arctanh asinh acosh atanh erf erfc sinc lambertw besselj bessely";
const PIECEWISE: &str =
    "floor ceil ceiling round sign sgn signum heaviside piecewise mod gcd lcm factorial binomial";

/// Whether it is a well-known function that is not read.
pub(super) fn is_function(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    [HYPERBOLIC, TRANSCENDENTAL, PIECEWISE, "exp"].iter().any(|names| lists(names, &name))
}

/// The refusal of a well-known function that is not read, or is not written with its brackets.
pub(super) fn function(name: &str, argument: &str, span: Span) -> Option<Fault> {
    let u = if argument.is_empty() { "u" } else { argument };
    let rewrite = match name.to_ascii_lowercase().as_str() {
        "exp" if u.bytes().all(|byte| byte.is_ascii_digit()) => "write a decimal for it".to_owned(),
        "exp" => format!("if {u} occurs nowhere else, write a new name w for exp({u}), and add w > 0"),
        known if lists(HYPERBOLIC, known) => format!(
            "if {u} occurs nowhere else, write s for sinh({u}) and c for cosh({u}), and add c^2 - s^2 = 1 and c > 0"
        ),
        known if lists(TRANSCENDENTAL, known) => format!(
            "if {u} occurs nowhere else, write a new name for {name}({u}), with the bounds of its values"
        ),
        known if lists(PIECEWISE, known) => "write its value, or classify each case by itself".to_owned(),
        _ if library::is_function_in_formulas(name) => {
            let message = format!(
                "`{name}` is a function: put its argument in brackets right after it, and for an inverse write the equation that it solves"
            );
            return Some(Fault::unsupported(message, span));
        }
        _ => return None,
    };
    Some(Fault::unsupported(format!("`{name}` is not supported, as it is not algebraic: {rewrite}"), span))
}

pub(super) fn connective(word: &str, span: Span) -> Fault {
    let rewrite = if word.eq_ignore_ascii_case("not") {
        "write the opposite relation, such as f <= 0 for `not f > 0`"
    } else {
        "write f*g = 0 for `f = 0 or g = 0`, or classify each case by itself"
    };
    Fault::unsupported(
        format!("`{word}` is not supported, as all constraints hold together: {rewrite}"),
        span,
    )
}

pub(super) fn symbolic_exponent(exponent: &str, span: Span) -> Fault {
    let message = format!(
        "the exponent `{exponent}` is not supported, as it is not a rational number: \
         give it a value, and classify once for each value"
    );
    Fault::unsupported(message, span)
}

pub(super) fn constant(name: &str, span: Span) -> Fault {
    let rewrite = match name.to_ascii_lowercase().trim_start_matches('%') {
        "infinity" | "oo" | "inf" | "minf" => "leave out a bound that is infinite",
        "i" | "j" | "im" => {
            "write the real and imaginary parts as two equations, or rename it if it is a name of yours"
        }
        "pi" | "π" => {
            "write a decimal for it, or bound an angle through its sine and cosine, or rename it if it is a name of yours"
        }
        "true" | "false" => "leave out a constraint that always holds",
        _ => "write a decimal for it, or rename it if it is a name of yours",
    };
    let message =
        format!("the constant `{name}` is not supported, as coefficients are real and algebraic: {rewrite}");
    Fault::unsupported(message, span)
}

pub(super) fn no_equation(span: Span) -> Fault {
    let message = "inequalities with no equation are not supported, as their solutions cannot be counted: \
                   write f = 0 for the boundary of f > 0, or add equations for the critical points of f";
    Fault::unsupported(message, span)
}

pub(super) fn derivative(span: Span) -> Fault {
    let message = "this derivative is not supported: write first derivatives of variables by time, \
                   as in x' = v and v' = f for x'' = f";
    Fault::input(message, span)
}

pub(super) fn time(span: Span) -> Fault {
    let message = "a model that depends on time is not supported, as it has no equilibria in general: \
                   write a parameter for what changes with time";
    Fault::unsupported(message, span)
}

pub(super) fn character(c: char, span: Span) -> Fault {
    let hint = match c {
        '±' | '∓' => ": write (u - v)*(u + v) = 0 for u = ±v",
        '\'' => ": a prime follows a variable, as in x' = f",
        '∈' => ": all names are real, and an interval is written 0 <= x <= 1",
        '∞' => ": leave out a bound that is infinite",
        '!' => ": write != for `not equal`, and a factorial as its value",
        '%' => ": write 0.05 for 5%, and # before a comment",
        '_' => ": a name starts with a letter",
        _ => "",
    };
    let shown = if c.is_ascii_graphic() || !hint.is_empty() {
        format!("`{c}`")
    } else {
        format!("the character U+{:04X}", c as u32)
    };
    Fault::input(format!("{shown} is not understood here{hint}"), span)
}
