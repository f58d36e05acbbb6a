use super::*;
use crate::model::{Monitor, Presolve, Samples};

struct Nobody;
impl Monitor for Nobody {}
impl Observer for Nobody {}

fn request(caller: Caller, command: &str, flags: &[(&str, &str)]) -> Result<Request> {
    let flags: Vec<_> = flags.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
    Request::new(caller, command, &flags)
}

#[test]
fn the_stated_defaults_are_valid_and_are_those_of_the_library() {
    for command in COMMANDS {
        for flag in command.flags.iter().chain(CONTROLS) {
            assert_eq!(flag.default.map_or(Ok(()), |text| flag.kind.check(text)), Ok(()), "{}", flag.name);
        }
        let options = request(Caller::Terminal, command.name, &[]).unwrap().options;
        assert_eq!(format!("{options:?}"), format!("{:?}", Options::default()));
    }
}

#[test]
fn flags_set_their_fields_under_each_spelling() {
    for name in ["memory-limit", "memory_limit", "memoryLimit"] {
        let flags = [(name, "1.5G"), ("samples", "critical-points"), ("presolve", "NONE")];
        let made = request(Caller::Program, "classify", &flags).unwrap();
        assert_eq!(made.controls.memory_limit, Some(1_500_000_000));
        assert_eq!((made.options.samples, made.options.presolve), (Samples::CriticalPoints, Presolve::None));
        assert_eq!(made.format, Format::Json);
    }
}

#[test]
fn a_refusal_names_the_flag_and_what_it_takes() {
    for (caller, flags, cause) in [
        (Caller::Program, &[("sample", "none")][..], "`classify` has no option `sample`"),
        (Caller::Program, &[("timings", "true")], "no option `timings`"),
        (Caller::Program, &[("samples", "few")], "one of `auto`, `cells`, `critical-points`, `none`"),
        (Caller::Program, &[("threads", "0")], "from 1 to 1024"),
        (Caller::Program, &[("explain", "yes")], "true or false"),
        (Caller::Program, &[("count", "many")], "a comparison such as >=1"),
        (Caller::Program, &[("timeout", "-1")], "a positive number of seconds"),
        (Caller::Program, &[("memoryLimit", "8")], "`memoryLimit` cannot be `8`: expected at least 16"),
        (Caller::Terminal, &[("seed", "1"), ("seed", "2")], "more than once"),
        (Caller::Terminal, &[("json", "true"), ("format", "text")], "cannot be used with"),
    ] {
        let error = request(caller, "classify", flags).err().unwrap();
        assert!(error.kind == ErrorKind::Input && error.message.contains(cause), "{error}");
    }
}

#[test]
fn the_cache_changes_no_answer() {
    let mut cache = Cache::default();
    for (text, flags) in [
        ("x^2 + a*x + b = 0", &[("size", "64x64")][..]),
        ("x^2 + a*x + b = 0", &[("size", "64x64"), ("view", "a=0..1,b=0..1")]),
        ("x^2 + a*x + b = 0", &[("size", "64x64"), ("presolve", "all"), ("seed", "3")]),
        ("x^3 + a*x + b = 0", &[("size", "64x64"), ("presolve", "all"), ("seed", "3")]),
    ] {
        let draw = request(Caller::Program, "draw", flags).unwrap();
        let fresh = draw.answer(text, Arc::new(Nobody), &mut Cache::default()).unwrap();
        assert_eq!(draw.answer(text, Arc::new(Nobody), &mut cache).unwrap(), fresh);
    }
}
