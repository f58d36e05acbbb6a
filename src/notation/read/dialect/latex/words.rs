//! Greek letters, text within formulas, and the sentences around them.

use super::{Reader, argument};
use crate::notation::greek;
use crate::notation::read::characters::is_letter;
use crate::notation::read::dialect::{PRIME, plain, remarks};
use crate::notation::read::lexer::{self, Lexer};
use crate::notation::read::limits::MAX_NAMES;
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::Name;
use crate::notation::read::token::{Gap, Kind, Token};
use crate::notation::read::{is_identifier, library, unsupported};

impl Reader {
    /// A Greek letter. Its second form keeps a name of its own if the text has the first too.
    pub(super) fn greek(&mut self, lexer: &mut Lexer<'_>, name: &str) -> Read<()> {
        let first = name.trim_start_matches("var");
        if first == name || !lexer.has_anywhere(&format!("\\{first}")) {
            return lexer.name(first.into());
        }
        self.whole_name(lexer, name.into())
    }

    /// What follows `\dot`: a letter, perhaps in braces, with its subscript inside or after them.
    pub(super) fn dotted(&mut self, lexer: &mut Lexer<'_>) -> Read<()> {
        lexer.skip_spaces();
        let mut is_open = lexer.eat("{");
        lexer.skip_spaces();
        let (start, is_command) = (lexer.at, lexer.eat("\\"));
        let mut word = lexer.take_while(|c| is_letter(c) || c.is_ascii_digit());
        if !is_open && !is_command {
            (lexer.at, word) = (start + usize::from(!word.is_empty()), word.chars().take(1).collect());
        }
        is_open = is_open && !lexer.eat("}");
        match is_command {
            true if greek::is_name(word.trim_start_matches("var")) => self.greek(lexer, &word)?,
            false if is_identifier(&word) => lexer.name(word)?,
            _ => return Err(unsupported::derivative(lexer.span())),
        }
        if is_open && !lexer.eat("}") {
            return Err(unsupported::derivative(lexer.span()));
        }
        lexer.push(PRIME);
        Ok(())
    }

    pub(super) fn whole_name(&mut self, lexer: &mut Lexer<'_>, name: String) -> Read<()> {
        lexer.name(name)?;
        let name = lexer.tokens.last().and_then(Token::word);
        self.words.extend(name.map(|name| Name { text: name.into(), span: lexer.span() }));
        Ok(())
    }

    /// Text in a formula: words that join constraints, a label, a remark, or a name. An accent is spelled
    /// after its name.
    pub(super) fn word(&mut self, lexer: &mut Lexer<'_>, command: &str) -> Read<()> {
        let is_text = matches!(command, "text" | "textrm" | "textbf" | "textit" | "mbox");
        let text = argument(lexer)?;
        let word = text.trim_matches([' ', ',', '\\', '~']);
        let word = word.strip_prefix("var").filter(|letter| greek::is_name(letter)).unwrap_or(word);
        lexer.skip_spaces();
        let ends_row = ["\\\\", "\\end", "\n", "\0", "$", "\\]"].iter().any(|end| lexer.sees(end));
        let is_set_apart = word.starts_with('(') && word.ends_with(')')
            || word.len() > 3 && ends_row && lexer.gap == Gap::Line;
        let is_label = word.ends_with(':') || is_text && lexer.peek(0) == ':' && lexer.peek(1) != '=';
        let heading = word.trim_end_matches([':', ' ']);
        if is_label && plain::is_heading(heading) {
            lexer.widen_gap(Gap::Line);
            lexer.push(Kind::Word(heading.into()));
            lexer.eat(":");
            lexer.push(Kind::Colon);
        } else if command == "mathrm" && matches!(word, "i" | "e") {
            return Err(unsupported::constant(word, lexer.span()));
        } else if lexer::is_keyword(word) {
            lexer.widen_gap(Gap::Space);
            lexer.name(word.into())?;
            lexer.widen_gap(Gap::Space);
        } else if word.is_empty() || is_text && word.contains([' ', '.']) && remarks::is_filler(word) {
            lexer.widen_gap(Gap::Line);
        } else if is_text && (is_label || is_set_apart) && remarks::is_remark(word) {
            self.remarks.extend((!is_label).then(|| lexer.span()));
            lexer.eat(":");
            lexer.widen_gap(Gap::Line);
        } else if is_identifier(word)
            && !word.split('_').any(str::is_empty)
            && !(is_text && word.len() > 1 && !remarks::is_remark(word))
        {
            let accent = if matches!(command, "bar" | "hat" | "tilde") { command } else { "" };
            self.whole_name(lexer, format!("{word}{accent}"))?;
            let is_new = |name: &&Name| {
                command == "mathbf"
                    && self.bold.len() < MAX_NAMES
                    && self.bold.iter().all(|bold| bold.text != name.text)
            };
            self.bold.extend(self.words.last().filter(is_new).cloned());
        } else {
            return Err(Fault::input("this text is not understood: keep only the formulas", lexer.span()));
        }
        Ok(())
    }

    /// A word outside the formulas of a text that has some between dollar signs. Says whether it passed one.
    pub(super) fn prose(&mut self, lexer: &mut Lexer<'_>) -> Read<bool> {
        let word = lexer.take_while(char::is_alphabetic);
        let in_heading = lexer
            .tokens
            .iter()
            .rev()
            .take(2 * MAX_NAMES)
            .take_while(|token| token.gap != Gap::Line)
            .any(|token| token.kind == Kind::Colon)
            && lexer.gap != Gap::Line;
        let is_prose = word.len() > 1 && lexer.peek(0) != ':' && !in_heading && !lexer::is_keyword(&word);
        if is_prose && remarks::is_filler(&word) {
            lexer.widen_gap(Gap::Line);
            return Ok(true);
        } else if is_prose
            && (word.len() > 2
                || !remarks::is_remark(&word)
                || library::lists("is in be on as by at so", &word))
        {
            return Err(Fault::input("this text is not understood: keep only the formulas", lexer.span()));
        }
        lexer.at = lexer.start;
        Ok(false)
    }
}
