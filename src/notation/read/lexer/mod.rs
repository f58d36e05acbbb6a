//! From characters to tokens. A dialect gets the first look at each position, for syntax of its own.

mod models;
mod operands;
mod programs;

use rustc_hash::FxHashMap;

pub(super) use self::models::declared_ids;
use crate::notation::read::characters::{is_letter, plain, superscript, vulgar_fraction};
use crate::notation::read::dialect::{Dialect, REALS, ends_with_bound_name};
use crate::notation::read::limits::check_tokens;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::unsupported;
use crate::real::Relation;

/// Longer spellings come before their prefixes.
const OPERATORS: [(&str, Kind); 35] = [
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
    ("∨", Kind::Or),
    ("¬", Kind::Not),
    (":", Kind::Colon),
];

const CONNECTIVES: [&str; 4] = ["or", "xor", "not", "implies"];
/// Programs have only the first.
const JOINING_WORDS: [&str; 4] = ["and", "where", "with", "for"];

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether the plain notation could not use this word as a name.
pub(super) fn is_keyword(word: &str) -> bool {
    is_among(&CONNECTIVES, word) || is_among(&JOINING_WORDS, word)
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
    /// How many brackets are open.
    pub depth: isize,
    /// Whether a line has started with the prompt of a session.
    pub has_prompts: bool,
    /// What [`Self::has_anywhere`] has looked for, and whether it was found.
    searched: FxHashMap<String, bool>,
    /// Names that are taken as they stand.
    ids: &'a [String],
}

impl<'a> Lexer<'a> {
    pub fn new(chars: &'a [char], dialect: Dialect) -> Self {
        let (tokens, searched) = Default::default();
        Self {
            chars,
            dialect,
            start: 0,
            at: 0,
            gap: Gap::Line,
            tokens,
            depth: 0,
            has_prompts: false,
            searched,
            ids: &[],
        }
    }

    /// All the tokens. `special` returns whether it consumed something.
    pub fn run(mut self, special: &mut dyn FnMut(&mut Self) -> Read<bool>) -> Read<Vec<Token>> {
        while self.at < self.chars.len() {
            self.start = self.at;
            if !self.model_token()? && !special(&mut self)? {
                self.step()?;
            }
            check_tokens(self.tokens.len(), self.span())?;
        }
        let end = self.tokens.last().map_or(0, |token| token.span.end);
        self.tokens.push(Token::new(Kind::End, Span { start: end, end }, Gap::Line));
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
        let is_equal_sign = matches!(self.chars.get(self.start..self.at), Some(['=' | '＝']));
        self.tokens.push(Token { kind, span: self.span(), gap: self.gap, is_equal_sign });
        self.depth += self.tokens.last().map_or(0, Token::depth_change);
        self.gap = Gap::None;
    }

    fn step(&mut self) -> Read<()> {
        let c = self.peek(0);
        if c.is_whitespace() {
            self.at += 1;
            self.widen_gap(if c == '\n' { Gap::Line } else { Gap::Space });
        } else if c.is_ascii_digit() || (c == '.' && self.peek(1).is_ascii_digit()) {
            self.number()?;
        } else if is_letter(c) || (c == '_' && self.dialect.is_program()) {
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
                '|' => self.bar(),
                '√' => self.push(Kind::Sign("√")),
                '∛' => self.push(Kind::Sign("∛")),
                '⇒' | '⟹' => self.push(Kind::Sign("implies")),
                '∃' => self.push(Kind::Word("exists".into())),
                '∀' => self.push(Kind::Word("forall".into())),
                '∈' if self.dialect.is_program() => self.push(Kind::Sign("in")),
                'ℝ' if self.dialect.is_program() => self.push(Kind::Word("Reals".into())),
                '∈' => self.real_membership()?,
                '.' if self.ends_sentence() => self.push(Kind::Stop),
                // A line continued as in Python or Maple.
                '\\' if self.eat("\n") => self.widen_gap(Gap::Space),
                _ if self.dialect.is_program() => self.push(Kind::Stray(c)),
                _ => return Err(unsupported::character(c, self.span())),
            }
        }
        Ok(())
    }

    /// After a `|`. Where bars also enclose absolute values, `||` is "or" only between spaces.
    fn bar(&mut self) {
        if self.dialect.is_program() && self.dialect != Dialect::Maple {
            self.eat("|");
            self.push(Kind::Or);
        } else if self.gap == Gap::None || !self.sees("| ") {
            self.push(Kind::Bar);
        } else {
            self.at += 1;
            self.push(Kind::Or);
        }
    }

    /// Drops `x, y ∈ ℝ`, just after its `∈`: it says nothing new.
    pub fn real_membership(&mut self) -> Read<()> {
        let refusal = unsupported::character('∈', self.span());
        self.skip_spaces();
        let is_real = ["ℝ", "Reals", "R", "\\mathbb{R}", "\\mathbb R", "\\R"].iter().any(|set| self.eat(set));
        if is_real && !self.peek(0).is_alphanumeric() && ends_with_bound_name(&self.tokens) {
            self.push(REALS);
            return Ok(());
        }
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
}
