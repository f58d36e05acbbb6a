//! Mathematica: `Reduce`, `Solve`, `Exists` and their like.

use super::script::{self, Language};
use super::{Dialect, has_word};
use crate::notation::greek;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr};
use crate::notation::read::token::{Gap, Kind};
use crate::notation::read::unsupported;
use crate::real::Relation;

const SOLVERS: [&str; 9] = [
    "Reduce",
    "Solve",
    "NSolve",
    "SolveValues",
    "NSolveValues",
    "FindInstance",
    "CylindricalDecomposition",
    "Resolve",
    "CountRoots",
];
const OTHER_HEADS: [&str; 8] =
    ["Exists", "ForAll", "Subscript", "Element", "And", "Power", "Rational", "PositiveSemidefiniteMatrixQ"];

pub(super) fn has_head(text: &str) -> bool {
    SOLVERS.iter().chain(&OTHER_HEADS).any(|head| has_word(text, head, "["))
}

pub(super) fn recognise(text: &str) -> bool {
    let named_character = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        rest.len() - after.len() > 1 && after.starts_with(']')
    };
    has_head(text)
        || text.split("\\[").skip(1).any(named_character)
        || ["(*", "*^", "In[1]:="].iter().any(|mark| text.contains(mark))
        || text.lines().any(script::assigns_an_equation)
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let tokens = Lexer::new(&source.chars, Dialect::Mathematica).run(&mut special)?;
    script::read(
        source,
        &Language { dialect: Dialect::Mathematica, statement: |_, _| Ok(false), solver },
        tokens,
    )
}

fn special(lexer: &mut Lexer<'_>) -> Read<bool> {
    if lexer.eat("(*") {
        lexer.skip_past("*)")?;
        lexer.widen_gap(Gap::Space);
    } else if lexer.gap == Gap::Line && lexer.eat("In[") {
        lexer.skip_past(":=")?;
    } else if lexer.eat("->") || lexer.eat("→") {
        lexer.push(Kind::Define);
    } else if lexer.eat("||") {
        return Err(unsupported::connective("||", lexer.span()));
    } else if ["// Simplify", "// FullSimplify", "//Simplify", "//FullSimplify"]
        .iter()
        .any(|postfix| lexer.eat(postfix))
    {
        lexer.widen_gap(Gap::Space);
    } else if lexer.eat("\\[") {
        let name = lexer.take_while(|c| c.is_ascii_alphabetic());
        lexer.eat("]");
        named_character(lexer, &name)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn named_character(lexer: &mut Lexer<'_>, name: &str) -> Read<()> {
    let kind = match name {
        "Rule" => Kind::Define,
        "Equal" => Kind::Relation(Relation::Equal),
        "NotEqual" => Kind::Relation(Relation::NotEqual),
        "GreaterEqual" => Kind::Relation(Relation::GreaterOrEqual),
        "LessEqual" => Kind::Relation(Relation::LessOrEqual),
        "And" => Kind::And,
        "Times" => Kind::Times,
        "Or" => return Err(unsupported::connective("or", lexer.span())),
        "Element" => return lexer.real_membership(),
        _ => {
            let letter = match name.strip_prefix("Capital") {
                Some(capital) => capital.to_owned(),
                None => name.trim_start_matches("Curly").to_ascii_lowercase(),
            };
            if !greek::is_name(&letter) {
                return Err(Fault::input(format!("`\\[{name}]` is not understood here"), lexer.span()));
            }
            // The character may start a longer name.
            let rest = lexer.take_while(|c| c.is_ascii_alphanumeric());
            return lexer.name(letter + &rest);
        }
    };
    lexer.push(kind);
    Ok(())
}

fn solver(source: &Source, name: &str, arguments: &[Expr], draft: &mut Draft) -> Read<bool> {
    match (name, arguments[0].call()) {
        ("Exists", _) if arguments.len() > 1 => {
            draft.unknowns.get_or_insert_default().extend(arguments[0].names()?);
            draft.constraints.extend_from_slice(&arguments[1..]);
            Ok(true)
        }
        (_, _) if !SOLVERS.contains(&name) => Ok(false),
        // Under a quantifier, the names solved for are the parameters.
        (_, Some(("Exists", inner @ [_, _, ..]))) => {
            for list in script::without_options(source, &arguments[1..], draft)? {
                draft.parameters.get_or_insert_default().extend(list.names()?);
            }
            solver(source, "Exists", inner, draft)
        }
        _ => script::system_and_unknowns(source, arguments, draft),
    }
}
