//! LaTeX: its commands become the tokens of the plain notation.

mod words;

use super::{ARROW, BOTH_WAYS, Dialect};
use crate::notation::greek;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::source::{Fault, Read, Source, Span};
use crate::notation::read::syntax::{Draft, Name};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::{library, unsupported};
use crate::real::Relation;

/// The tokens of a text. The names that it sets as one word are added to the draft.
pub(super) fn tokens(source: &mut Source, draft: &mut Draft) -> Read<Vec<Token>> {
    let has = |text| source.holds(source.whole(), text);
    let mut reader =
        Reader { lone_braces: has("\\right."), has_prose: has("$") || has("\\("), ..Reader::default() };
    let tokens = Lexer::new(&source.chars, Dialect::Latex).run(&mut |lexer| reader.special(lexer))?;
    if let Some(&(_, span)) = reader.environments.last() {
        return Err(Fault::input("this environment is never ended", span));
    }
    flag_unbraced(source, &tokens);
    for span in reader.remarks {
        source.warn(format!("`{}` is read as a remark", source.quote(span)), span);
    }
    for bold in &reader.bold {
        let is_light =
            |token: &&Token| token.word() == Some(&bold.text) && !source.quote(token.span).starts_with('\\');
        if let Some(light) = tokens.iter().find(is_light) {
            let message = format!(
                "`{}` and `{}` could be one name or two: write them alike, or rename one",
                source.quote(bold.span),
                bold.text
            );
            return Err(Fault::input(message, light.span));
        }
    }
    draft.symbols = reader.words;
    Ok(tokens)
}

/// TeX raises or lowers one character only, but whoever typed `x^12` hardly meant that.
fn flag_unbraced(source: &mut Source, tokens: &[Token]) {
    for pair in tokens.windows(2) {
        let text = source.quote(pair[1].span);
        let long = match &pair[1].kind {
            Kind::Number(digits) => pair[0].kind == Kind::Caret && digits.len() > 1,
            Kind::Word(_) => text.split_once('_').is_some_and(|(_, index)| {
                index.len() > 1
                    && (index.bytes().all(|b| b.is_ascii_alphabetic())
                        || index.bytes().all(|b| b.is_ascii_digit()))
            }),
            _ => false,
        };
        if long {
            source.warn(
                format!("`{text}` is read whole, though TeX would raise or lower one character"),
                pair[1].span,
            );
        }
    }
}

#[derive(Default)]
struct Reader {
    /// The open environments, and whether each is a matrix.
    environments: Vec<(bool, Span)>,
    /// The text has `\right.`, so `\{` marks a system and has no partner.
    lone_braces: bool,
    /// The number of tokens when such a brace was last seen.
    brace_at: Option<usize>,
    /// The row has had its relation, so `&` may start another constraint.
    compared: bool,
    /// Names that were set as one word, as in `\mathrm{Km}`.
    words: Vec<Name>,
    /// Those of them that were set in bold.
    bold: Vec<Name>,
    remarks: Vec<Span>,
    /// The text has formulas between dollar signs, so there may be sentences around them.
    has_prose: bool,
    in_formula: bool,
}

/// Reads an argument in braces that has no braces of its own.
fn argument(lexer: &mut Lexer<'_>) -> Read<String> {
    lexer.skip_spaces();
    let text = lexer.eat("{").then(|| lexer.take_while(|c| c != '}' && c != '{'));
    text.filter(|_| lexer.eat("}"))
        .ok_or_else(|| Fault::input("expected a plain argument in braces", lexer.span()))
}

impl Reader {
    fn in_matrix(&self) -> bool {
        self.environments.last().is_some_and(|&(matrix, _)| matrix)
    }

    fn special(&mut self, lexer: &mut Lexer<'_>) -> Read<bool> {
        self.compared |= lexer.gap != Gap::Line
            && lexer.tokens.last().is_some_and(|last| matches!(last.kind, Kind::Relation(_)));
        if lexer.peek(0) == '%' {
            lexer.skip_line();
        } else if lexer.eat("{}") || lexer.eat("~") || (!self.environments.is_empty() && lexer.eat("\n")) {
            lexer.widen_gap(Gap::Space);
        } else if lexer.eat("{") {
            lexer.push(Kind::Open('('));
        } else if lexer.eat("}") {
            lexer.push(Kind::Close('('));
        } else if self.has_prose
            && !self.in_formula
            && self.environments.is_empty()
            && lexer.peek(0).is_alphabetic()
        {
            return self.prose(lexer);
        } else if lexer.eat("$$") || lexer.eat("$") {
            self.in_formula = !self.in_formula;
            lexer.widen_gap(Gap::Line);
        } else if lexer.eat("&") {
            if self.in_matrix() {
                lexer.push(Kind::Comma);
            } else {
                lexer.widen_gap(if std::mem::take(&mut self.compared) { Gap::Line } else { Gap::Space });
            }
        } else if lexer.eat("\\") {
            match lexer.take_while(|c| c.is_ascii_alphabetic()) {
                name if name.is_empty() => self.symbol(lexer)?,
                name => self.command(lexer, &name)?,
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A command that is one character.
    fn symbol(&mut self, lexer: &mut Lexer<'_>) -> Read<()> {
        let c = lexer.peek(0);
        lexer.at += usize::from(c != '\0');
        match c {
            '\\' => self.new_row(lexer)?,
            ',' | ';' | ':' | '!' | ' ' | '\n' => lexer.widen_gap(Gap::Space),
            '[' | ']' | '(' | ')' => {
                self.in_formula = matches!(c, '[' | '(');
                lexer.widen_gap(Gap::Line);
            }
            '{' | '}' => self.brace(lexer, c == '{'),
            _ => return Err(unsupported::character('\\', lexer.span())),
        }
        Ok(())
    }

    fn brace(&mut self, lexer: &mut Lexer<'_>, opens: bool) {
        if self.lone_braces {
            self.brace_at = Some(lexer.tokens.len());
            lexer.widen_gap(Gap::Line);
        } else {
            lexer.push(if opens { Kind::Open('{') } else { Kind::Close('{') });
        }
    }

    fn new_row(&mut self, lexer: &mut Lexer<'_>) -> Read<()> {
        if lexer.eat("[") {
            lexer.skip_past("]")?;
        }
        self.compared = false;
        if self.in_matrix() {
            [Kind::Close('['), Kind::Comma, Kind::Open('[')].into_iter().for_each(|kind| lexer.push(kind));
        } else {
            lexer.widen_gap(Gap::Line);
        }
        Ok(())
    }

    fn command(&mut self, lexer: &mut Lexer<'_>, name: &str) -> Read<()> {
        match name {
            "cdot" | "times" | "ast" => lexer.push(Kind::Times),
            "div" => lexer.push(Kind::Over),
            "le" | "leq" | "leqslant" | "leqq" | "preceq" | "preccurlyeq" => {
                lexer.push(Kind::Relation(Relation::LessOrEqual))
            }
            "ge" | "geq" | "geqslant" | "geqq" | "succeq" | "succcurlyeq" => {
                lexer.push(Kind::Relation(Relation::GreaterOrEqual))
            }
            "lt" | "prec" => lexer.push(Kind::Relation(Relation::Less)),
            "gt" | "succ" => lexer.push(Kind::Relation(Relation::Greater)),
            "ne" | "neq" => lexer.push(Kind::Relation(Relation::NotEqual)),
            "not" if lexer.eat("=") => lexer.push(Kind::Relation(Relation::NotEqual)),
            "land" | "wedge" => lexer.push(Kind::And),
            "coloneqq" => lexer.push(Kind::Define),
            "lbrace" | "rbrace" => self.brace(lexer, name == "lbrace"),
            "quad" | "qquad" => lexer.widen_gap(if self.in_matrix() { Gap::Space } else { Gap::Line }),
            "displaystyle" | "textstyle" | "nonumber" | "notag" | "hline" => {}
            "label" | "tag" | "hspace" | "phantom" => drop(argument(lexer)?),
            "frac" | "dfrac" | "tfrac" | "cfrac" => {
                lexer.push(Kind::Fraction);
                short_arguments(lexer, 2);
            }
            "begin" => self.begin(lexer)?,
            "end" => self.end(lexer)?,
            "text" | "textrm" | "textbf" | "textit" | "mbox" | "mathrm" | "mathit" | "mathbf" | "mathsf"
            | "operatorname" | "bar" | "hat" | "tilde" => self.word(lexer, name)?,
            "sqrt" => {
                lexer.push(Kind::Sign("\\sqrt"));
                short_arguments(lexer, 1);
            }
            "exists" | "forall" => lexer.push(Kind::Word(name.into())),
            "to" | "longrightarrow" => lexer.push(ARROW),
            "rightleftharpoons" | "rightleftarrows" | "leftrightarrow" => lexer.push(BOTH_WAYS),
            "emptyset" | "varnothing" => lexer.push(Kind::Number("0".into())),
            "implies" | "Rightarrow" | "Longrightarrow" | "rightarrow" => lexer.push(Kind::Sign("implies")),
            "colon" => lexer.push(Kind::Colon),
            "dot" => self.dotted(lexer)?,
            "ddot" | "partial" => return Err(unsupported::derivative(lexer.span())),
            "in" => lexer.real_membership()?,
            "ell" => lexer.name("ℓ".into())?,
            "lor" | "vee" => lexer.push(Kind::Or),
            "neg" | "lnot" => lexer.push(Kind::Not),
            "pm" | "mp" => return Err(unsupported::character('±', lexer.span())),
            "infty" => return Err(unsupported::character('∞', lexer.span())),
            "vert" => lexer.push(Kind::Bar),
            "lvert" | "rvert" => absolute_value(lexer, name == "lvert"),
            _ if matches!(name.trim_end_matches(['l', 'r', 'g']), "left" | "right" | "bi" | "Bi") => {
                delimiter(lexer, name)
            }
            _ if greek::is_name(name.trim_start_matches("var")) => self.greek(lexer, name)?,
            _ if library::in_formulas(name).is_some() => lexer.push(Kind::Word(name.into())),
            _ => {
                let unknown = || Fault::input(format!("`\\{name:.40}` is not understood here"), lexer.span());
                return Err(unsupported::function(name, "", lexer.span()).unwrap_or_else(unknown));
            }
        }
        Ok(())
    }

    fn begin(&mut self, lexer: &mut Lexer<'_>) -> Read<()> {
        let name = argument(lexer)?;
        if name.starts_with('V') {
            return Err(Fault::unsupported("a norm is not supported: write out its value", lexer.span()));
        }
        if name.starts_with('v') {
            lexer.push(Kind::Word("det".into()));
        }
        if name == "array" || name.starts_with("alignat") || name == "alignedat" {
            argument(lexer)?;
        }
        let bracketed = lexer.tokens.last().is_some_and(|last| last.kind == Kind::Open('('));
        let takes_bars = bracketed && lexer.tokens.iter().rev().nth(1).and_then(Token::word) == Some("abs");
        if takes_bars {
            return Err(Fault::unsupported("write a determinant with `vmatrix`", lexer.span()));
        }
        let is_system = self.brace_at == Some(lexer.tokens.len());
        let matrix = !is_system && (name.contains("matrix") || (name == "array" && bracketed));
        self.environments.push((matrix, lexer.span()));
        if matrix {
            // A function's argument needs a bracket around the two that start a matrix.
            lexer.push(Kind::Open('('));
            lexer.push(Kind::Open('['));
            lexer.push(Kind::Open('['));
        } else {
            lexer.widen_gap(Gap::Line);
        }
        Ok(())
    }

    fn end(&mut self, lexer: &mut Lexer<'_>) -> Read<()> {
        argument(lexer)?;
        match self.environments.pop() {
            None => return Err(Fault::input("this environment was never begun", lexer.span())),
            Some((false, _)) => lexer.widen_gap(Gap::Line),
            Some((true, _)) => {
                // A last `\\` opens no row.
                if lexer.tokens.pop_if(|last| last.kind == Kind::Open('[')).is_none() {
                    lexer.push(Kind::Close('['));
                }
                lexer.push(Kind::Close('['));
                lexer.push(Kind::Close('('));
            }
        }
        Ok(())
    }
}

/// What follows `\left` or `\right`. Square brackets of this kind group, and never make a list.
fn delimiter(lexer: &mut Lexer<'_>, command: &str) {
    lexer.skip_spaces();
    if matches!(command, "left" | "right") && (lexer.eat("|") || lexer.eat("\\vert")) {
        absolute_value(lexer, command == "left");
    } else if lexer.eat("[") {
        lexer.push(Kind::Open('('));
    } else if lexer.eat("]") {
        lexer.push(Kind::Close('('));
    } else {
        lexer.eat(".");
    }
}

/// A bar that is known to open or to close.
fn absolute_value(lexer: &mut Lexer<'_>, opens: bool) {
    if opens {
        lexer.push(Kind::Word("abs".into()));
    }
    lexer.push(if opens { Kind::Open('(') } else { Kind::Close('(') });
}

/// Without braces, as in `\frac12`, an argument is one character.
fn short_arguments(lexer: &mut Lexer<'_>, count: usize) {
    for _ in 0..count {
        lexer.skip_spaces();
        let c = lexer.peek(0);
        if !c.is_ascii_alphanumeric() {
            return;
        }
        lexer.at += 1;
        let text = c.to_string().into();
        lexer.push(if c.is_ascii_digit() { Kind::Number(text) } else { Kind::Word(text) });
    }
}
