//! Mathematica: `Reduce`, `Solve`, `Exists` and their like.

use super::recognition::Code;
use super::{FORMULAS, Language};
use crate::notation::greek;
use crate::notation::read::characters::is_letter;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Constant, Operand, Operation, Solver};
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::{Connective, Function};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

/// The functions by which a text is known to be Mathematica's.
const HEADS: &str = "Reduce Solve NSolve SolveValues NSolveValues FindInstance CylindricalDecomposition Resolve \
    CountRoots FindRoot Roots NRoots Exists ForAll Subscript Element And Power Rational PositiveSemidefiniteMatrixQ \
    DSolve DSolveValue NDSolve NDSolveValue";

pub(super) const MATHEMATICA: Language = Language {
    binds_late: true,
    assigns_with_equal: true,
    tokens,
    library: &[
        (Builtin::Solver(Solver::Exact), "Solve NSolve SolveValues NSolveValues Roots NRoots"),
        (Builtin::Solver(Solver::Eliminating), "Reduce Resolve FindInstance CylindricalDecomposition"),
        (Builtin::Solver(Solver::Numeric), "FindRoot"),
        (Builtin::Solver(Solver::CountRoots), "CountRoots"),
        (Builtin::Solver(Solver::Differential), "DSolve DSolveValue NDSolve NDSolveValue"),
        (Builtin::Connective(Connective::Exists), "Exists"),
        (Builtin::Connective(Connective::ForAll), "ForAll"),
        (Builtin::Real(Function::Abs), "RealAbs"),
        (Builtin::Root(None), "Surd"),
        (Builtin::Sum, "Plus"),
        (Builtin::Product, "Times"),
        (Builtin::Power, "Power"),
        (Builtin::Quotient, "Divide"),
        (Builtin::Same, "Expand ExpandAll Factor Simplify FullSimplify Together Collect N Evaluate"),
        (Builtin::Semidefinite, "PositiveSemidefiniteMatrixQ"),
        (Builtin::Constant(Constant::GoldenRatio), "GoldenRatio"),
        (Builtin::Constant(Constant::PartOfPi(180)), "Degree"),
        (Builtin::Derivative, "D"),
        (Builtin::Jacobian, "Grad"),
        (Builtin::Prime, "'"),
        (Builtin::Substitute(Operand::First), "/. ReplaceAll"),
        (Builtin::List, "List"),
        (Builtin::Identity, "IdentityMatrix"),
        (Builtin::Dot, "Dot"),
        (Builtin::Join, "Join"),
        (Builtin::Append, "Append"),
        (Builtin::Flatten, "Flatten"),
        (Builtin::Length, "Length"),
        (Builtin::Thread, "Thread"),
        (Builtin::Range, "Range"),
        (Builtin::Total, "Total"),
        (Builtin::Map, "/@ Map"),
        (Builtin::Apply, "@@ Apply"),
        (Builtin::Repeat(None), "Table"),
        (Builtin::Repeat(Some(Operation::Add)), "Sum"),
        (Builtin::Repeat(Some(Operation::Multiply)), "Product"),
        (Builtin::Subscript, "Subscript"),
        (Builtin::Function, "Function"),
        (Builtin::With, "With Module"),
        (Builtin::Clear, "Clear ClearAll Remove"),
        (Builtin::Restart, "Quit Exit"),
        (Builtin::Element, "Element"),
        (Builtin::Interval(false, false), "Interval"),
        (Builtin::Assuming(Operand::Last), "Assuming"),
        (
            Builtin::View,
            "Print MatrixForm TableForm TraditionalForm InputForm TeXForm Column Grid Short ToRadicals ToRules \
            LogicalExpand Chop Normal Values Timing AbsoluteTiming",
        ),
        (Builtin::Result, "First Last Quiet Rationalize Sort Union DeleteDuplicates"),
        (
            Builtin::Idle,
            "Plot Plot3D ContourPlot ContourPlot3D RegionPlot StreamPlot ParametricPlot Manipulate Show Off On",
        ),
    ],
    constants: "I E EulerGamma Catalan Glaisher Khinchin GoldenAngle ComplexInfinity Indeterminate MachinePrecision \
        Null True False",
    options: "VerifySolutions InverseFunctions GeneratedParameters AccuracyGoal PrecisionGoal MaxIterations \
        RandomSeeding MaxRoots MachinePrecision",
    last_result: Some("%"),
    ..FORMULAS
};

pub(super) fn has_head(code: &Code) -> bool {
    code.has_word(HEADS, "[")
}

pub(super) fn recognise(code: &Code) -> bool {
    let is_named_character = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        rest.len() - after.len() > 1 && after.starts_with(']')
    };
    has_head(code)
        || code.lines().any(|line| line.split("\\[").skip(1).any(is_named_character))
        || code.has(&["(*", "*^", "In[1]:=", "_]", "'[t]", "[t], t]", "[t],t]"])
        || code.assigns_an_equation()
}

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let (starts_line, c, next) = (lexer.gap == Gap::Line, lexer.peek(0), lexer.peek(1));
    if lexer.eat("(*") {
        lexer.comment("(*", "*)")?;
    } else if starts_line && lexer.eat("In[") {
        lexer.skip_past(":=")?;
    } else if starts_line && lexer.sees_output("Out[", "]=") {
        lexer.skip_line();
    } else if lexer.eat("?NumericQ") || lexer.eat("?NumberQ") {
        // This only keeps a function from being called before a numerical solver has numbers for it.
        lexer.widen_gap(Gap::Space);
    } else if lexer.eat("\"") {
        lexer.string("\"", true)?;
    } else if lexer.eat("\\[") {
        let name = lexer.take_while(|c| c.is_ascii_alphabetic());
        lexer.eat("]");
        named_character(lexer, &name)?;
    } else if c == '$' && next.is_ascii_alphabetic() || is_letter(c) {
        word(lexer, String::new())?;
    } else if c == '#' && !(next == ' ' && lexer.peek(2).is_alphabetic() && (starts_line || lexer.depth == 0))
    {
        lexer.at += 1;
        let number = lexer.take_while(|c| c.is_ascii_digit());
        lexer.push(Kind::Word(format!("#{}", if number.is_empty() { "1" } else { &number }).into()));
    } else if lexer.sees("=.") && !lexer.peek(2).is_ascii_digit()
        || lexer.sees("= .") && !lexer.peek(3).is_ascii_digit()
    {
        lexer.take_while(|c| c != '.');
        lexer.token(".", Kind::Sign("=."));
    } else if lexer.sees("/.") && lexer.peek(2).is_ascii_digit()
        || c == '.' && (next.is_ascii_digit() || "*/^\n\0".contains(next))
    {
        return Ok(false);
    } else {
        let renamed = [
            ("&&", Kind::And),
            ("!=", Kind::Relation(Relation::NotEqual)),
            ("->", Kind::Sign("=>")),
            ("→", Kind::Sign("=>")),
            ("\u{f522}", Kind::Sign("=>")),
            (".", Kind::Sign("dot product")),
        ];
        let is_not = c == '!' && !lexer.tokens.last().is_some_and(|last| last.ends_operand());
        return Ok(renamed.into_iter().any(|(spelling, kind)| lexer.token(spelling, kind))
            || is_not && lexer.token("!", Kind::Not)
            || lexer.sign(&[":=", "//", "/.", "/@", "@@", "'"])
            || lexer.token("@", Kind::Sign("prefix"))
            || c == '&' && !has_operand_ahead(lexer) && lexer.sign(&["&"])
            || lexer.last_result());
    }
    Ok(true)
}

/// Whether an operand follows this `&` on its line, so that it is meant as `&&` and ends no pure function.
fn has_operand_ahead(lexer: &Lexer<'_>) -> bool {
    (1..)
        .map(|i| lexer.peek(i))
        .find(|&c| c != ' ')
        .is_some_and(|c| c.is_alphanumeric() || c == '(' && !lexer.sees("& (*"))
}

/// The rest of a name, in which letters may be written as `\[Alpha]`.
fn word(lexer: &mut Lexer<'_>, mut word: String) -> Read<()> {
    loop {
        word += &lexer.take_while(|c| is_letter(c) || c.is_ascii_digit() || c == '$');
        let start = lexer.at;
        let name =
            if lexer.eat("\\[") { lexer.take_while(|c| c.is_ascii_alphabetic()) } else { String::new() };
        match letter(lexer, &name).filter(|_| lexer.eat("]")) {
            Some(letter) => word += &letter,
            None => {
                lexer.at = start;
                return lexer.name(word);
            }
        }
    }
}

/// The Greek letter with this name. A curly one keeps a mark of that if the text has the plain one too.
fn letter(lexer: &mut Lexer<'_>, name: &str) -> Option<String> {
    let plain = name.strip_prefix("Curly").unwrap_or(name);
    let letter = greek::letter(
        &plain.strip_prefix("Capital").map_or_else(|| plain.to_ascii_lowercase(), str::to_owned),
    )?;
    let is_distinct = plain != name
        && (lexer.has_anywhere(&format!("\\[{plain}]")) || lexer.has_anywhere(&letter.to_string()));
    Some(if is_distinct { format!("var{letter}") } else { letter.to_string() })
}

fn named_character(lexer: &mut Lexer<'_>, name: &str) -> Read<()> {
    let kind = match name {
        "Rule" => Kind::Sign("=>"),
        "Equal" => Kind::Relation(Relation::Equal),
        "NotEqual" => Kind::Relation(Relation::NotEqual),
        "GreaterEqual" => Kind::Relation(Relation::GreaterOrEqual),
        "LessEqual" => Kind::Relation(Relation::LessOrEqual),
        "And" => Kind::And,
        "Or" => Kind::Or,
        "Not" => Kind::Not,
        "Implies" => Kind::Sign("implies"),
        "Times" => Kind::Times,
        "Element" => Kind::Sign("in"),
        "Infinity" | "Degree" => Kind::Word(name.into()),
        _ => {
            let unknown = Fault::input(format!("`\\[{name:.40}]` is not understood here"), lexer.span());
            let letter = letter(lexer, name).ok_or(unknown)?;
            return word(lexer, letter);
        }
    };
    lexer.push(kind);
    Ok(())
}
