//! The statements that declare symbols: `symbols`, `var`, `syms`, `@var` and their like.

use super::naming::{self};
use super::symbols::Properties;
use super::{Evaluator, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Declarer;
use crate::notation::read::limits::{MAX_NAMES, too_many_names};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form};

impl Evaluator<'_> {
    /// Declares symbols. The arguments have not been evaluated.
    #[inline(never)]
    pub(super) fn declare(&mut self, declarer: Declarer, arguments: &[Expr], span: Span) -> Read<Expr> {
        let (mut receivers, place) = std::mem::take(&mut self.symbols.receivers);
        receivers.retain(|_| place == span);
        if matches!(declarer, Declarer::Command | Declarer::Parameters) {
            return self.declare_words(declarer, arguments, span);
        }
        let (mut labels, mut properties, mut is_list) = (Vec::<String>::new(), Properties::default(), false);
        for argument in arguments {
            let value = if argument.is(Form::Keyword) { argument.clone() } else { self.evaluate(argument)? };
            let is_first = labels.is_empty();
            match (value.text(), self.dialect) {
                _ if is_first
                    && self.dialect == Dialect::Matlab
                    && !value.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) =>
                {
                    let same = Expr::form(Form::Builtin, vec![Expr::named("expand", span)], span);
                    return self.apply(&same, vec![value], span);
                }
                (None, Dialect::Matlab) if !is_first => {
                    (labels, is_list) = (self.numbered(&labels[0], &value)?, true)
                }
                (Some(text), _) if is_first || self.dialect == Dialect::Python => {
                    is_list |= text.contains([',', ':']);
                    labels.extend(self.labels_in(text, value.span)?);
                }
                _ if is_first => {
                    return Err(Fault::input(
                        "expected the names in quotes, as in symbols(\"x y\")",
                        value.span,
                    ));
                }
                _ => self.add_property(&value, &mut properties)?,
            }
        }
        let is_named = declarer == Declarer::Values
            && receivers.len() == labels.len()
            && !(is_list && labels.len() == 1);
        let mut symbols = Vec::new();
        for (i, label) in labels.iter().enumerate() {
            let receiver = receivers
                .get(i)
                .filter(|_| is_named)
                .and_then(|receiver| Some((receiver.name()?, receiver.span)));
            let (wanted, place) = receiver.unwrap_or((label, span));
            symbols.push(self.symbol(label, wanted, &properties, place)?);
            if declarer == Declarer::Names {
                self.environment.define(label, symbols[i].clone());
            }
        }
        Ok(match symbols.len() {
            1 if !is_list => symbols.remove(0),
            _ => Expr::list(Bracket::Round, symbols, span),
        })
    }

    /// The labels in a string such as `"x y"` or `"x1:4, a:c"`.
    pub(super) fn labels_in(&self, text: &str, span: Span) -> Read<Vec<String>> {
        let mut labels = Vec::new();
        for word in text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()) {
            let is_plain = |part: &str| {
                !part.contains(['(', ')', '^', '*', '+', '-', '/', '='])
                    || self.dialect == Dialect::Python && !word.contains(':')
            };
            let Some((start, end)) = word.split_once(':') else {
                labels.push(is_plain(word).then(|| word.to_owned()).ok_or_else(|| {
                    self.refuse(span, "is a string: write the expression without its quotes")
                })?);
                continue;
            };
            let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
            let first = if stem == start { Ok(0) } else { start[stem.len()..].parse::<usize>() };
            match (first, end.parse::<usize>(), start.as_bytes(), end.as_bytes()) {
                (Ok(first), Ok(end), ..) if is_plain(stem) => {
                    labels.extend((first..end).take(MAX_NAMES + 1).map(|i| format!("{stem}{i}")))
                }
                (_, _, &[first @ b'a'..=b'z'], &[last @ b'a'..=b'z']) => {
                    labels.extend((first..=last).map(|c| char::from(c).to_string()))
                }
                _ => return Err(self.refuse(span, "has a range that is not understood: write out the names")),
            }
            if labels.len() > 10 * MAX_NAMES {
                return Err(too_many_names(span));
            }
        }
        Ok(labels)
    }

    /// The labels of one of MATLAB's vectors of symbols, whose size is such as `[1 3]`.
    pub(super) fn numbered(&self, stem: &str, size: &Expr) -> Read<Vec<String>> {
        match size.children().iter().map(Expr::small_integer).collect::<Vec<_>>()[..] {
            [Some(1), Some(count)] | [Some(count), Some(1)]
                if size.is_list() && count <= MAX_NAMES as i64 =>
            {
                Ok((1..=count).map(|i| format!("{stem}{i}")).collect())
            }
            _ => {
                Err(self
                    .refuse(size.span, "is not the size of a short vector: declare each symbol by its name"))
            }
        }
    }

    /// `syms x y positive`, `@var x[1:2] a` and `@syms x::real`.
    fn declare_words(&mut self, declarer: Declarer, words: &[Expr], span: Span) -> Read<Expr> {
        let (mut shared, mut size, mut symbols) = (Properties::default(), None, Vec::new());
        let is_property = |word: &&Expr| word.is(Form::Keyword) || word.text().is_some() || word.is_list();
        for option in words.iter().filter(is_property) {
            match option.is_list() {
                true => size = Some(self.evaluate(option)?),
                false => self.add_property(option, &mut shared)?,
            }
        }
        for word in words.iter().filter(|word| !is_property(word)) {
            let mut own = Properties::default();
            let (word, properties) = match word.parts(Form::Call) {
                Some([operator, word, set]) if operator.is(Form::Builtin) => {
                    set.items().iter().try_for_each(|set| self.add_property(set, &mut own))?;
                    (word, &own)
                }
                _ => (word, &shared),
            };
            let head = if word.name().is_some() { word } else { word.children().first().unwrap_or(word) };
            let name = head
                .name()
                .filter(|_| naming::is_symbol(word))
                .ok_or_else(|| Fault::input("expected a name", word.span))?;
            let labels = match (word.parts(Form::Index), &size) {
                (Some([_, range]), _) => {
                    let range = self.evaluate(range)?;
                    let is_from_one =
                        range.children().iter().zip(1..).all(|(member, i)| member.small_integer() == Some(i));
                    let count = Some(range.children().len())
                        .filter(|_| range.is_list() && is_from_one)
                        .ok_or_else(|| self.misused(word.span))?;
                    Some((1..=count).map(|i| format!("{name}_{i}")).collect())
                }
                (Some(_), _) => return Err(self.misused(word.span)),
                (None, size) => size.as_ref().map(|size| self.numbered(name, size)).transpose()?,
            };
            let is_list = labels.is_some();
            let mut made = Vec::new();
            for label in labels.unwrap_or_else(|| vec![name.to_owned()]) {
                if self.dialect == Dialect::Matlab {
                    self.forget_about(&[Expr::named(&label, word.span)])?;
                }
                made.push(self.symbol(&label, &label, properties, word.span)?);
                if is_list && self.dialect == Dialect::Matlab {
                    self.environment.define(&label, made[made.len() - 1].clone());
                }
            }
            let value = match word.parts(Form::Call) {
                _ if is_list => Expr::list(Bracket::Square, made, word.span),
                Some([_, arguments @ ..]) if properties.relations.is_empty() => {
                    let arguments = self
                        .declare_words(Declarer::Command, arguments, span)
                        .and_then(|_| self.evaluate_all(arguments))?;
                    word.with_children([made, arguments].concat())
                }
                Some(_) => return Err(self.misused(word.span)),
                None => made.remove(0),
            };
            symbols.extend_from_slice(value.items());
            self.bind(head, value)?;
            self.environment.get(name, span)?;
        }
        if declarer == Declarer::Parameters {
            self.symbols.parameters.extend(symbols);
        }
        Ok(nothing(span))
    }

    /// `Function("x")`, so that `x(t)` is a symbol.
    pub(super) fn undefined_function(&mut self, label: &Expr) -> Read<Expr> {
        let text = label.text().ok_or_else(|| self.misused(label.span))?;
        self.symbol(text, text, &Properties { is_function: true, ..Properties::default() }, label.span)
    }
}
