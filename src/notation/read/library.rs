//! The functions that evaluation understands. Each language has a table of its own names for them.

use super::syntax::{Connective, Function};
use super::unsupported;
use crate::real::Relation;

/// Functions, each with its spellings, which have spaces between.
pub(super) type Library = &'static [(Builtin, &'static str)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    // Arithmetic and logic.
    Real(Function),
    /// The quotient of two of the sine and the cosine, where `None` stands for 1.
    Ratio(Option<Function>, Function),
    /// The root with this index, or with the index that follows the radicand.
    Root(Option<i64>),
    Relation(Relation),
    Connective(Connective),
    Sum,
    Product,
    Power,
    Quotient,
    /// Gives another form of the same value, as `expand` does.
    Same,
    /// The same, but a list would be taken for coefficients.
    Polynomial,
    /// The side of a relation with this index.
    Side(usize),
    Semidefinite,
    Constant(Constant),

    // Calculus.
    Derivative,
    /// The derivative by `t` of a function of `t`.
    TimeDerivative,
    /// The operator that differentiates by its argument.
    Differential,
    Jacobian,
    /// The derivative of a function, as a function.
    Prime,
    Substitute(Operand),

    // Lists and matrices.
    List,
    Matrix,
    Identity,
    Determinant,
    Transpose,
    Dot,
    Join,
    Flatten,
    /// Merges a list's items into the list around it.
    Splice,
    /// A sequence of copies of one value.
    Copies,
    Length,
    Thread,
    Zip,
    Range,
    Total,
    Map,
    Apply,
    Append,
    /// A loop, whose values are listed, added or multiplied.
    Repeat(Option<Operation>),

    // Names, and what is known of them.
    Symbols(Declarer),
    /// Declares functions with no formula, such as the x of `x(t)`.
    Undefined,
    Subscript,
    Ring,
    Ideal,
    Function,
    /// Makes a function of an expression's value.
    Unapply,
    With,
    Clear,
    Restart,
    Import,
    Element,
    /// Whether its left and right ends are open, unless the arguments say so.
    Interval(bool, bool),
    /// Whether it replaces what was assumed of the same names.
    Assume(bool),
    Forget,
    /// The place of the expression that is evaluated under the assumptions.
    Assuming(Operand),

    // Results.
    Solver(Solver),
    /// Prints or rearranges its arguments, and changes nothing.
    View,
    /// Is known only as a function of the solver's result.
    Result,
    /// Loads a package by its name, or any file.
    Load,
    /// Draws or sets up something. Its arguments cannot change the problem, and are not evaluated.
    Idle,
}

/// Where a function has the expression that it works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operand {
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Multiply,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    /// A numerator and a denominator.
    Rational(i64, i64),
    GoldenRatio,
    /// π divided by this number.
    PartOfPi(i64),
}

/// The ways to make symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declarer {
    /// From a string of names, as `symbols("x y")` does. The result is to be assigned.
    Values,
    /// The same, but it also gives each name its symbol, as `var("x y")` does.
    Names,
    /// From the words after a command, such as `syms` and `@var`.
    Command,
    /// The same, and the names are the parameters.
    Parameters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Solver {
    /// `(system, unknowns, options)`.
    Exact,
    /// The same, but under a quantifier the names after the system are the parameters.
    Eliminating,
    /// The same as `Exact`, with a starting point or a precision as well.
    Numeric,
    /// `(polynomial, {unknown, from, to})`.
    CountRoots,
    /// `(system, unknowns, parameters)`, which a later call may solve.
    System,
    /// `(differential equations, initial values, functions, time, options)`, in any order after the first.
    Differential,
    CellDecomposition,
    RealRootClassification,
}

/// The functions that are spelled alike everywhere, in formulas too. There, letter case does not matter.
const MATHEMATICS: Library = &[
    (Builtin::Real(Function::Abs), "abs"),
    (Builtin::Real(Function::Min), "min"),
    (Builtin::Real(Function::Max), "max"),
    (Builtin::Real(Function::Sin), "sin"),
    (Builtin::Real(Function::Cos), "cos"),
    (Builtin::Ratio(Some(Function::Sin), Function::Cos), "tan"),
    (Builtin::Ratio(Some(Function::Cos), Function::Sin), "cot"),
    (Builtin::Ratio(None, Function::Cos), "sec"),
    (Builtin::Ratio(None, Function::Sin), "csc"),
    (Builtin::Root(Some(2)), "sqrt"),
    (Builtin::Root(Some(3)), "cbrt cuberoot"),
    (Builtin::Determinant, "det"),
    (Builtin::Derivative, "diff"),
];

/// More that a formula may call.
const IN_FORMULAS: Library = &[
    (Builtin::Matrix, "Matrix matrix"),
    (Builtin::Quotient, "Rational"),
    (Builtin::Power, "pow"),
    (Builtin::Prime, "'"),
];

/// What the grammar calls for an operator, and the functions that people carry from one language to another.
pub(super) const IN_PROGRAMS: Library = &[
    (Builtin::Dot, "."),
    (Builtin::Element, "in ::"),
    (Builtin::Join, "union"),
    (Builtin::Splice, "* ..."),
    (Builtin::Relation(Relation::Equal), "Eq Equal"),
    (Builtin::Relation(Relation::NotEqual), "Ne Unequal"),
    (Builtin::Relation(Relation::Greater), "Gt Greater"),
    (Builtin::Relation(Relation::GreaterOrEqual), "Ge GreaterEqual"),
    (Builtin::Relation(Relation::Less), "Lt Less"),
    (Builtin::Relation(Relation::LessOrEqual), "Le LessEqual"),
    (Builtin::Connective(Connective::And), "And"),
    (Builtin::Connective(Connective::Or), "Or"),
    (Builtin::Connective(Connective::Not), "Not"),
    (Builtin::Connective(Connective::Implies), "Implies"),
    (Builtin::Same, "expand factor simplify collect"),
    (Builtin::Side(0), "lhs"),
    (Builtin::Side(1), "rhs"),
    (Builtin::Transpose, "transpose Transpose"),
    (Builtin::View, "print"),
    (Builtin::Idle, "plot plot3d"),
];

pub(super) fn lists(spellings: &str, name: &str) -> bool {
    !name.is_empty() && spellings.split(' ').any(|spelling| spelling == name)
}

pub(super) fn find(library: Library, name: &str) -> Option<Builtin> {
    library.iter().find(|(_, spellings)| lists(spellings, name)).map(|(builtin, _)| *builtin)
}

pub(super) fn in_formulas(name: &str) -> Option<Builtin> {
    find(MATHEMATICS, &name.to_ascii_lowercase()).or_else(|| find(IN_FORMULAS, name))
}

/// Whether `name(...)` is a call even where it could be a product. The call may then be refused.
pub(super) fn is_function_in_formulas(name: &str) -> bool {
    name.len() > 1 && (in_formulas(name).is_some() || unsupported::is_function(name))
}

/// Whether it is a function that mathematics prints with no bracket, as in `sin x`.
pub(super) fn needs_no_brackets(name: &str) -> bool {
    name.len() == 3
        && matches!(
            in_formulas(name),
            Some(Builtin::Real(Function::Sin | Function::Cos) | Builtin::Ratio(..))
        )
}
