//! From characters to tokens. A dialect gets the first look at each position, for syntax of its own.

use super::characters::{is_letter, plain, subscript, superscript, vulgar_fraction};
use super::dialect::Dialect;
use super::limits::{check_name, check_tokens};
use super::source::{Fault, Read, Span};
use super::token::{Gap, Kind, Token};
use super::unsupported;
use crate::real::Relation;

/// Longer spellings come before their prefixes.
const OPERATORS: [(&str, Kind); 32] = [
    ("**", Kind::Caret),
    ("==", Kind::Relation(Relation::Equal)),
    ("!=", Kind::Relation(Relation::NotEqual)),
    ("<>", Kind::Relation(Relation::NotEqual)),
    ("~=", Kind::Relation(Relation::NotEqual)),
    (">=", Kind::Relation(Relation::GreaterOrEqual)),
    ("<=", Kind::Relation(Relation::LessOrEqual)),
    (":=", Kind::Define),
    ("&&", Kind::And),
    (".^", Kind::Caret),
    (".*", Kind::Times),
    ("./", Kind::Over),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("*", Kind::Times),
    ("/", Kind::Over),
    ("^", Kind::Caret),
    ("(", Kind::Open('(')),
    (")", Kind::Close('(')),
    (",", Kind::Comma),
    ("=", Kind::Relation(Relation::Equal)),
    (">", Kind::Relation(Relation::Greater)),
    ("<", Kind::Relation(Relation::Less)),
    ("≠", Kind::Relation(Relation::NotEqual)),
    ("≥", Kind::Relation(Relation::GreaterOrEqual)),
    ("≤", Kind::Relation(Relation::LessOrEqual)),
    ("[", Kind::Open('[')),
    ("]", Kind::Close('[')),
    ("{", Kind::Open('{')),
    ("}", Kind::Close('{')),
    (";", Kind::Stop),
    ("&", Kind::And),
];

const REFUSED_WORDS: [&str; 4] = ["or", "xor", "not", "implies"];
/// Programs have only the first.
const JOINING_WORDS: [&str; 4] = ["and", "where", "with", "for"];

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether the plain notation could not use this word as a name.
pub(super) fn is_keyword(word: &str) -> bool {
    is_among(&REFUSED_WORDS, word) || is_among(&JOINING_WORDS, word)
}

pub(super) struct Lexer<'a> {
    chars: &'a [char],
    dialect: Dialect,
    /// Where the current token began.
    pub start: usize,
    pub at: usize,
    /// What has been skipped since the last token.
    pub gap: Gap,
    pub tokens: Vec<Token>,
}

impl<'a> Lexer<'a> {
    pub fn new(chars: &'a [char], dialect: Dialect) -> Self {
        Self { chars, dialect, start: 0, at: 0, gap: Gap::Line, tokens: Vec::new() }
    }

    /// All the tokens. `special` returns whether it consumed something.
    pub fn run(mut self, special: &mut dyn FnMut(&mut Self) -> Read<bool>) -> Read<Vec<Token>> {
        while self.at < self.chars.len() {
            self.start = self.at;
            if !special(&mut self)? {
                self.step()?;
            }
            check_tokens(self.tokens.len(), self.span())?;
        }
        let end = self.tokens.last().map_or(0, |token| token.span.end);
        self.tokens.push(Token { kind: Kind::End, span: Span { start: end, end }, gap: Gap::Line });
        Ok(self.tokens)
    }

    /// The character `ahead` places on, or `\0` past the end.
    pub fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).map_or('\0', |&c| plain(c))
    }

    pub fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(i, c)| self.peek(i) == c)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.sees(text);
        if found {
            self.at += text.chars().count();
        }
        found
    }

    pub fn take_while(&mut self, wanted: fn(char) -> bool) -> String {
        let mut text = String::new();
        while self.at < self.chars.len() && wanted(self.peek(0)) {
            text.push(self.peek(0));
            self.at += 1;
        }
        text
    }

    pub fn skip_spaces(&mut self) {
        self.take_while(|c| c.is_whitespace() && c != '\n');
    }

    /// Skips to the end of the line.
    pub fn skip_line(&mut self) {
        self.take_while(|c| c != '\n');
    }

    /// Skips past `closer`, which must come.
    pub fn skip_past(&mut self, closer: &str) -> Read<()> {
        let opener = self.span();
        while !self.eat(closer) {
            if self.at >= self.chars.len() {
                return Err(Fault::input(format!("this is never closed by `{closer}`"), opener));
            }
            self.at += 1;
        }
        Ok(())
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.at)
    }

    pub fn widen_gap(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    pub fn push(&mut self, kind: Kind) {
        self.tokens.push(Token { kind, span: self.span(), gap: self.gap });
        self.gap = Gap::None;
    }

    fn step(&mut self) -> Read<()> {
        let c = self.peek(0);
        if c.is_whitespace() {
            self.at += 1;
            self.widen_gap(if c == '\n' { Gap::Line } else { Gap::Space });
        } else if c.is_ascii_digit() || (c == '.' && self.peek(1).is_ascii_digit()) {
            self.number();
        } else if is_letter(c) {
            let word = self.take_while(|c| is_letter(c) || c.is_ascii_digit());
            self.name(word)?;
        } else if c == '#' || (self.gap == Gap::Line && (c == '%' || self.sees("//"))) {
            self.skip_line();
        } else if let Some((_, kind)) = OPERATORS.iter().find(|(text, _)| self.eat(text)) {
            self.push(kind.clone());
        } else if superscript(c).is_some() {
            self.superscripts();
        } else if let Some((numerator, denominator)) = vulgar_fraction(c) {
            self.at += 1;
            self.push(Kind::Fraction);
            [numerator, denominator]
                .iter()
                .for_each(|digit| self.push(Kind::Number(digit.to_string().into())));
        } else {
            self.at += 1;
            match c {
                ':' => self.push(Kind::Colon),
                '∈' => self.real_membership()?,
                '.' if self.ends_sentence() => self.push(Kind::Stop),
                // A line continued as in Python or Maple.
                '\\' if self.eat("\n") => self.widen_gap(Gap::Space),
                _ => return Err(unsupported::character(c, self.span())),
            }
        }
        Ok(())
    }

    /// Drops `x, y ∈ ℝ`, just after its `∈`: it says nothing new.
    pub fn real_membership(&mut self) -> Read<()> {
        let refusal = unsupported::character('∈', self.span());
        self.skip_spaces();
        let is_real = ["ℝ", "Reals", "R", "\\mathbb{R}", "\\mathbb R", "\\R"].iter().any(|set| self.eat(set));
        self.skip_spaces();
        let separates =
            |token: &Token| matches!(token.kind, Kind::Comma | Kind::And | Kind::Stop | Kind::Open(_));
        let stands_alone = |tokens: &[Token]| match tokens {
            [.., before, name] => name.word().is_some() && (name.gap == Gap::Line || separates(before)),
            _ => tokens.iter().any(|name| name.word().is_some()),
        };
        if !is_real || !stands_alone(&self.tokens) || !",;.&$\\)]}\n\0aw".contains(self.peek(0)) {
            return Err(refusal);
        }
        loop {
            self.gap = self.tokens.pop().map_or(Gap::Line, |name| name.gap);
            let joint = self.tokens.pop_if(|last| matches!(last.kind, Kind::Comma | Kind::And));
            match joint {
                Some(joint)
                    if joint.kind == Kind::Comma && self.gap != Gap::Line && stands_alone(&self.tokens) => {}
                Some(_) => return Ok(()),
                // It was the first item, so the separator to drop is the one after it.
                None => {
                    let _ = self.eat(",") || self.eat("&&");
                    return Ok(());
                }
            }
        }
    }

    fn ends_sentence(&self) -> bool {
        matches!((0..).map(|i| self.peek(i)).find(|&c| c != ' '), Some('\n' | '\0' | '$' | '\\'))
    }

    fn number(&mut self) {
        let mut text = self.take_while(|c| c.is_ascii_digit());
        if self.peek(1) != '.' && self.eat(".") {
            text = text + "." + &self.take_while(|c| c.is_ascii_digit());
        }
        let marker = match self.dialect {
            Dialect::Mathematica => 2 * usize::from(self.sees("*^")),
            _ => usize::from(matches!(self.peek(0), 'e' | 'E')),
        };
        let sign = usize::from(matches!(self.peek(marker), '+' | '-'));
        if marker > 0 && self.peek(marker + sign).is_ascii_digit() {
            text += if self.peek(marker) == '-' { "e-" } else { "e" };
            self.at += marker + sign;
            text += &self.take_while(|c| c.is_ascii_digit());
        }
        self.push(Kind::Number(text.into()));
    }

    /// Pushes the name that starts with `word`. Every way to write a subscript becomes `_`.
    pub fn name(&mut self, mut word: String) -> Read<()> {
        while let Some(index) = self.subscript(&word)? {
            word = word + "_" + &index;
            check_name(&word, self.span())?;
        }
        check_name(&word, self.span())?;

        let called = self.dialect.has_calls()
            && matches!(self.peek(0), '(' | '[')
            && word.starts_with(|c: char| c.is_ascii_uppercase());
        if !called && is_among(&REFUSED_WORDS, &word) {
            return Err(unsupported::connective(&word, self.span()));
        }
        let joins = is_among(&JOINING_WORDS[..if self.dialect.has_calls() { 1 } else { 4 }], &word);
        self.push(if joins && !called { Kind::And } else { Kind::Word(word.into()) });
        Ok(())
    }

    fn subscript(&mut self, word: &str) -> Read<Option<String>> {
        let alphanumeric = |c: char| is_letter(c) || c.is_ascii_digit();
        if subscript(self.peek(0)).is_some() {
            return Ok(Some(
                self.take_while(|c| subscript(c).is_some()).chars().filter_map(subscript).collect(),
            ));
        }
        if self.peek(0) == '[' && unsupported::function(word, "", self.span()).is_none() {
            return Ok(self.index());
        }
        if self.take_while(|c| c == '_').is_empty() {
            return Ok(None);
        }
        let index = if self.eat("{") {
            let inside = self.take_while(|c| is_letter(c) || c.is_ascii_digit() || " ,_\\{".contains(c));
            let closed = (0..=inside.matches('{').count()).all(|_| self.eat("}"));
            let parts = inside.split(|c| !alphanumeric(c));
            let parts = parts.filter(|part| !matches!(*part, "" | "text" | "mathrm" | "rm" | "mathit"));
            if closed { parts.collect::<Vec<_>>().join("_") } else { String::new() }
        } else {
            self.eat("\\");
            self.take_while(alphanumeric)
        };
        if index.is_empty() {
            return Err(Fault::input("a subscript must be made of letters and digits", self.span()));
        }
        Ok(Some(index))
    }

    /// Reads `[1]` or `[1, 2]` after a name.
    fn index(&mut self) -> Option<String> {
        let bracket = self.at;
        self.at += 1;
        let inside = self.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ');
        let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
        if parts.iter().all(|part| !part.is_empty() && !part.contains(' ')) && self.eat("]") {
            return Some(parts.join("_"));
        }
        self.at = bracket;
        None
    }

    /// Reads `⁻¹²` as `^(-12)`.
    fn superscripts(&mut self) {
        let raised = self.take_while(|c| superscript(c).is_some());
        self.push(Kind::Caret);
        self.push(Kind::Open('('));
        let mut rest = raised.chars().filter_map(superscript).peekable();
        while let Some(c) = rest.next() {
            self.push(match c {
                '+' => Kind::Plus,
                '-' => Kind::Minus,
                '0'..='9' => {
                    let more = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit));
                    Kind::Number(std::iter::once(c).chain(more).collect())
                }
                _ => Kind::Word(c.to_string().into()),
            });
        }
        self.push(Kind::Close('('));
    }
}
