//! Event logs, as tables, as JSON Lines and as XES.

use crate::files::{fields, gzip, saved};
use crate::run::{piped, run};

const TABLE: &str = "case,activity,time\n7,open,3\n5,read,1\n7,read,1\n5,open,1\n7,read,2\n";

pub const XES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<log xmlns="http://www.xes-standard.org/">
  <global scope="event"><string key="concept:name" value="unknown"/></global>
  <string key="concept:name" value="the log"/>
  <trace>
    <string key="concept:name" value="7"/>
    <event>
      <string key="concept:name" value="a &amp; b"><string key="concept:name" value="nested"/></string>
      <string key="who" value="x"/><date key="time:timestamp" value="2024-01-01T12:00:00.000+01:00"/>
    </event>
    <event>
      <date key="time:timestamp" value="2024-01-01T12:30:00.000+02:00"/>
      <string key="who" value="y"/><string key="concept:name" value="café"/>
    </event>
  </trace>
  <trace/>
</log>
"#;

/// Each case, and its events in order. No word here is long enough to lose a letter in its normal form.
pub fn traces(flags: &str, input: impl Into<Vec<u8>>) -> Vec<String> {
    fields(format!("normalize -k 50 {flags}").trim(), input, &["id", "word"])
}

#[test]
fn tables_in_every_form() {
    let special = [
        TABLE.replace(',', ";"),
        TABLE.replace(',', "\t"),
        TABLE.replace(',', ", "),
        TABLE.replace("open", "\"open\"").replace("case,activity", "\"CASE\",Activity "),
        format!("Export, of May\nactivity,,\n,,\n{}", TABLE.replace("\n5", "\n,,\n5")),
        format!("sep=;\n{}", TABLE.replace(',', ";")),
        TABLE.replace('\n', ",\"a, \"\"b\"\"\nc\"\n"),
        TABLE.replace("5,open", "\u{feff}case,activity,time\n5,open"),
    ];
    for file in saved(TABLE).into_iter().chain(special.map(String::into_bytes)) {
        let flags = "--event activity --case case --file-order";
        assert_eq!(traces(flags, file.clone()), ["7 open,read,read", "5 read,open"], "{}", file.escape_ascii());
        assert_eq!(traces(&format!("{flags} --time time"), file), ["7 read,read,open", "5 read,open"]);
    }
    assert_eq!(
        traces("--event activity --time time --whole --file-order -i input.txt", TABLE),
        ["input.txt read,read,open,read,open"]
    );
    assert_eq!(traces("--event name", "A title\nname\nb, c\na\n"), ["standard input b, c;a"]);
}

#[test]
fn the_standard_headings_need_no_flags() {
    let table = TABLE.replace("case,activity", "Case:Concept:Name,concept:name");
    for file in saved(&table) {
        assert_eq!(traces("--file-order", file), ["7 open,read,read", "5 read,open"]);
    }
    assert_eq!(traces("--time time --sep |", &*table), ["7 read|read|open", "5 read|open"]);
    assert_eq!(fields("index --whole --file-order", &*table, &["length", "index"]), ["5 2"]);
    assert_eq!(fields("index --plain", &*table, &["id"]).len(), 6);
    piped("index --event concept:name", table).refused("--whole");
}

#[test]
fn the_alphabet_is_all_events_unless_it_is_given() {
    let table = "c,e\n1,b\n2,a\n2,c\n2,b\n";
    assert_eq!(fields("index --case c --event e", table, &["index", "alphabet"]), ["0 a,b,c", "1 a,b,c"]);
    assert_eq!(piped("rank -k 0 --case c --event e -a cba", table).ok(), "1\n19\n");
    piped("index --case c --event e -a a,b --sep ,", table).refused("line 4: the event 'c' is not a letter");
    assert_eq!(fields("index --event e -a a,b --sep , --skip-foreign --whole", table, &["index", "skipped"]), ["1 1"]);
    piped("index --event e -a a,b", table).refused("--sep");
    assert_eq!(piped("concat -k 2 --case c --event e", table).ok(), "2\n");
}

#[test]
fn times_are_ordered_exactly() {
    for (later, earlier) in [
        ("10", "9"),
        ("-1.5", "-2"),
        ("0.001", "1e-05"),
        ("1700000000000000001", "1700000000000000000"),
        ("2", "1,5"),
        ("2024-01-10", "2024-01-09 23:59:59.999999999"),
        ("2024-01-01T00:30:00Z", "2024-01-01 01:00:00+01:00"),
        ("2024-01-01 10:00:00 UTC", "2024-01-01 10:30:00 +0100"),
        ("2024/01/01 10:00", "2024/01/01 9:00"),
        ("20240102T0000", "20240101T2359"),
        ("10:00:00", "9:59"),
    ] {
        let table = format!("e\tt\nb\t{later}\nc\t{later}\na\t{earlier}\n");
        assert_eq!(traces("--event e --time t --file-order", table), ["standard input a,b,c"], "{later}");
    }
}

#[test]
fn a_table_that_is_ambiguous_or_damaged_is_refused_with_its_row() {
    for (rows, message) in [
        ("1;a;01/02/2024\n1;b;02/01/2024", "the day first or the month first"),
        ("1;a;2024-02-30", "line 3: the time '2024-02-30'"),
        ("1;a;999\n1;b;1.234", "line 4: the order of the events is ambiguous"),
        ("1;a;1,5\n1;b;2.5", "line 4: the time '2.5' makes sense only"),
        ("1;a;2024-01-01 10:00\n\n1;b;2024-01-01 10:00Z", "line 5: the time '2024-01-01 10:00Z' is a date with a"),
        ("1;a;1.70000E+12", "line 3: the time '1.70000E+12' looks rounded"),
        ("1;a;1e30", "line 3: the time '1e30' is above the limit"),
        ("1;a;", "line 3: the event has no time"),
        ("1;;1", "line 3: the event has no name"),
        (";a;1", "line 3: the event has no case"),
        ("1.23457E+11;a;1", "line 3: the case '1.23457E+11' looks rounded"),
        ("1;a;b;1", "line 3: the row has 4 cells"),
        ("1;\"a\nb\";1", "line 3: the event 'a\\nb' holds a control character"),
        ("1;a;1\n1;b;\"2\n1;c;3\n", "line 4: a quote is opened and never closed"),
    ] {
        piped("index --case c --event e --time t", format!("A title\nc;e;t\n{rows}")).refused(message);
    }
    piped("index --event e", *b"e,f\ncaf\xe9,1\n").refused("line 2: the cell under 'e' is not UTF-8");
    piped("index --event e", "e,E,e\na,b,c\n").refused("3 columns 'e'");
    run("index --event e log.csv").refused("give an event log with -i");
    piped("check -k 1 --event activity", "case,activity\n").refused("nothing to check");
    let long = format!("e\n{}", "a\n".repeat(200_000));
    piped("index --event e --max-memory 1M", long).refused("--max-memory");
}

#[test]
fn a_wrong_column_lists_the_right_ones() {
    for table in [TABLE.to_owned(), format!("Export, of May\n{}", TABLE.replace(',', ";"))] {
        for flags in ["--event action", "--event activity --time when", "--case case"] {
            piped(&format!("index {flags}"), &*table).refused("its columns are 'case', 'activity', 'time'");
        }
    }
    piped("index --event action", XES).refused("line 7: the event has no attribute 'action' for --event; it has");
}

#[test]
fn xes_in_every_form() {
    let latin: Vec<u8> = XES.replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect();
    let undeclared = XES.split_once('\n').unwrap().1;
    let forms = saved(XES).into_iter().filter(|file| !file.starts_with(b"\n\n;"));
    for file in forms.chain([gzip(&latin), undeclared.into(), XES.replace('\n', "").into()]) {
        assert_eq!(traces("--file-order", file.clone()), ["7 a & b,café", "2 "], "{}", file.escape_ascii());
    }
    let prefixed = undeclared.replace("<", "<xes:").replace("<xes:/", "</xes:").replace("xmlns", "xmlns:xes");
    assert_eq!(traces("--file-order", prefixed), ["7 a & b,café", "2 "]);
    assert_eq!(traces("--time time:timestamp --event WHO", XES), ["7 y,x", "2 "]);
    assert_eq!(traces("--case who", XES), ["x a & b", "y café"]);
    assert_eq!(traces("--case case:concept:name --file-order", XES), ["7 a & b,café"]);
    assert_eq!(traces("--whole --file-order", XES), ["standard input a & b,café"]);
}

#[test]
fn cut_off_xes_is_never_a_shorter_answer() {
    for length in (XES.find("<global").unwrap()..XES.len() - 1).step_by(7) {
        let outcome = piped("index", &XES.as_bytes()[..length]);
        assert_eq!((outcome.status, &*outcome.out), (2, ""), "{length}");
    }
    piped("index", XES.replace("</trace>", "</event>")).refused("line 15: the XES is cut off or damaged");
}

const JSON_LINES: &str = r#"{"case":7,"activity":"open","time":3,"tags":["x"]}
{"time":1,"activity":"re\u0061d","case":"5"}
{"case":7,"activity":"read","time":1.0,"user":{"activity":"nested"}}
{"case": 5, "activity": "open", "time": 1e0}
{"case":7,"activity":"read","time":"2","user":null}
"#;

#[test]
fn json_lines_in_every_form() {
    for file in saved(JSON_LINES).into_iter().filter(|file| !file.starts_with(b"\n\n;")) {
        assert_eq!(
            traces("--event activity --case case --file-order", file.clone()),
            ["7 open,read,read", "5 read,open"]
        );
        assert_eq!(traces("--event Activity --case case --time time", file), ["7 read,read,open", "5 read,open"]);
    }
    let standard = JSON_LINES.replace("\"case\"", "\"case:concept:name\"").replace("activity", "concept:name");
    assert_eq!(traces("--file-order", standard), ["7 open,read,read", "5 read,open"]);
    let long_numbers = "{\"c\":90071992547409930001,\"e\":true}\n{\"c\":90071992547409930002,\"e\":1.50}\n";
    assert_eq!(traces("--event e --case c", long_numbers), ["90071992547409930001 true", "90071992547409930002 1.50"]);
    let long_line = format!("{{\"text\":\"{}\",\"e\":\"a\"}}\n", "x".repeat(300_000));
    assert_eq!(traces("--event e --whole", long_line.repeat(2)), ["standard input a,a"]);
    assert_eq!(
        fields("index --event e --whole --skip-foreign", "{\"x\":1}\n{\"e\":1}\n", &["length", "skipped"]),
        ["2 1"]
    );
}

#[test]
fn damaged_json_lines_are_refused_with_their_line() {
    piped("index", JSON_LINES).refused("To read it as an event log, name its keys");
    piped("index --event action", JSON_LINES).refused("line 1: the event has no key 'action' for --event; it has");
    piped("index --event action --whole --skip-foreign -a ab", JSON_LINES).refused("no key 'action'");
    piped("index --event tags", JSON_LINES).refused("line 1: the value of 'tags' is a list");
    for line in ["{\"e\":\"b", "[1]", "{\"e\":1}{\"e\":2}", "{\"e\":null}", "{\"e\":\"\\ud800\"}"] {
        piped("index --event e", format!("{{\"e\":\"a\"}}\n\n{line}")).refused("line 3: ");
    }
}

#[test]
fn where_keeps_the_events_for_which_all_hold() {
    for log in [TABLE, JSON_LINES] {
        let flags = "--event activity --case case --where";
        assert_eq!(traces(&format!("{flags} activity=read"), log), ["5 read", "7 read,read"]);
        assert_eq!(traces(&format!("{flags} activity=read --where case=7"), log), ["7 read,read"]);
        piped(&format!("index {flags} activity=shut"), log).refused("its values include 'open', 'read'");
        assert_eq!(traces(&format!("{flags} activity!=open"), log), ["5 read", "7 read,read"]);
        piped(&format!("index {flags} action=read"), log).refused("'action' for --where");
        piped(&format!("index {flags} activity"), log).refused("a column and its value");
    }
    assert_eq!(traces("--where who=y", XES), ["7 café"]);
    assert_eq!(traces("--where concept:name=cafe\u{301} --where case:concept:name=7", XES), ["7 café"]);
    assert_eq!(traces("--event who --event concept:name --file-order", XES), ["7 x+a & b,y+café", "2 "]);
    assert_eq!(traces("--event e --where f=", "e,f\na,\nb,1\n"), ["standard input a"]);
}

#[test]
fn nested_keys_of_json_lines() {
    let log = [
        r#"{"ctx": {"id": 1, "a.b": {"at": 2}}, "what": {"name": "r\u0065ad"}}"#,
        r#"{"ctx": {"id": 2, "a.b": {"at": 1}}, "what": {"name": "close"}}"#,
        r#"{"ctx": {"id": 2, "a.b": {"at": 1}}, "ctx.id": 1, "what": {"name": "open"}}"#,
    ]
    .join("\n");
    assert_eq!(traces("--case ctx.id --event what.name --time CTX.a.b.at", &*log), ["1 open,read", "2 close"]);
    assert_eq!(traces("--case ctx.id --event what.name --where ctx.a.b.at=2", &*log), ["1 read"]);
    piped("index --event what", &*log).refused("name a key within it, as 'what.KEY'");
    piped("index --event what.kind", &*log).refused("line 1: the event has no key 'what.kind'");
}
