//! The times of events, in the spellings that programs write.

use crate::logs::traces;
use crate::run::piped;

/// Asserts that `time` lies strictly between the other two.
#[track_caller]
fn assert_between(flags: &str, before: &str, time: &str, after: &str) {
    let table = format!("e\tt\nc\t{after}\nb\t{time}\na\t{before}\n");
    assert_eq!(traces(format!("--event e --time t {flags}").trim(), table), ["standard input a,b,c"], "{time}");
}

#[test]
fn a_local_time_is_the_same_in_every_spelling() {
    for time in [
        "11/28/11 13:02",
        "11/28/2011 1:02 PM",
        "11/28/2011, 1:02:00\u{202f}PM",
        "28.11.2011 13:02:00",
        "28. 11. 2011 13.02.00",
        "28-11-2011:13.02.00",
        "28/11/2011 1:02 p.m.",
        "2011/11/28 13:02",
        "2011/11/28T13:02:00.00",
        "2011/11/28 1302",
        "2011.11.28 13:02:00,000",
        "2011-11-28 13:02:00:000",
        "2011-11-28 13:02:00.0000000001",
        "2011-11-28-13.02.00.000000",
        "2011-11-28_13-02-00",
        "20111128 13:02",
        "2011/11/28 130200",
        "28-Nov-2011 01.02.00.000000 PM",
        "28NOV2011:13:02:00",
        "Nov 28 2011  1:02PM",
        "Monday, November 28th, 2011 at 1:02 pm",
        "Mon Nov 28 13:02:00 2011",
        "1:02 PM 11/28/2011",
    ] {
        assert_between("", "2011-11-28 13:01:59.999", time, "2011-11-28 13:02:00.001");
    }
    assert_between("", "2010-01-15 10:29", "2010/1/15 10:30", "2010-01-15 10:31");
    assert_between("", "2024-01-05 09:30:00.24", "2024/01/05T09:30:00.25", "2024/01/05T09:30:01.10");
    assert_between("", "2024-01-05 23:59:59.9", "2024-01-05 24:00:00", "2024-01-06 00:00:00.1");
    assert_between("", "2016-12-31 23:59:59.9", "2016-12-31 23:59:60.1", "2017-01-01");
    assert_between("", "2016/12/31 23:59:59.9", "2016/12/31 23:59:60.1", "2017-01-01");
    assert_between("", "1968-12-31", "12/31/69", "1970-01-01");
    assert_between("", "12:30 AM", "1 AM", "12:30 PM");
    assert_between("", "13:01", "1:02 PM", "24:00:00");
    assert_between("", "9:00:00.0000000001", "9:00:00.0000000002", "9:00:00.0000000003");
}

#[test]
fn a_zone_is_the_same_in_every_spelling() {
    for time in [
        "2024/01/05 09:30:00 UTC",
        "2024/01/05T10:30:00.00+01:00",
        "2024-01-05 10:30:00 +0100 CET",
        "2024-01-05 10:30:00 CET",
        "2024-01-05 15:00 GMT+5:30",
        "2024/01/05 10:30 +01:00[Europe/Paris]",
        "05/Jan/2024:02:30:00 -0700",
        "2024-01-05 04:30:00-05",
        "20240105T043000-05",
        "20240105T093000,00Z",
        "2024-01-05T04-30-00-0500",
        "2024-01-05T1030+01",
        "Fri, 05 Jan 2024 09:30:00 GMT",
        "Fri Jan  5 04:30:00 EST 2024",
        "Fri Jan 5 10:30:00 2024 +0100",
        "Fri Jan 05 2024 10:30:00 GMT+0100 (Central European Standard Time)",
    ] {
        assert_between("", "2024-01-05T09:29:59.9Z", time, "2024-01-05T09:30:00.1Z");
    }
}

#[test]
fn a_column_says_which_number_is_the_month() {
    let table = |third: &str| format!("e,t\nx,01/02/2024\ny,02/01/2024\nz,{third}\n");
    assert_eq!(traces("--event e --time t", table("13/01/2024")), ["standard input y,z,x"]);
    assert_eq!(traces("--event e --time t", table("01/13/2024")), ["standard input x,z,y"]);
    for undecided in ["03/03/2024", "2024-01-13", "13 Jan 2024", "Jan 13 2024"] {
        piped("index --event e --time t", table(undecided)).refused("the day first or the month first");
    }
    let mixed = table("13/01/2024\nw,01/13/2024");
    piped("index --event e --time t", mixed).refused("line 5: the time '01/13/2024' makes sense only with the month");
}

#[test]
fn what_is_no_time_or_more_than_one_is_refused() {
    for time in [
        "2024-01-05 24:30",
        "2024-01-05 13:02 AM",
        "2024-01-05 9.30",
        "2024-01-05 09:30:00:5",
        "2024-01-05T09:30:00-25:00",
        "2024/01/05T09.15",
        "2024-01-05 09:30 IST",
        "2024-01-05 09:30 CET+1",
        "Jan  5 09:30:00",
        "9:30 +01:00",
        "Tue 09:00",
        "1/2/3",
        "2024-01-05_09-15",
        "2024-01-05T09-05",
        "2024-01-05 09-15 PM",
        "2024-01-05_0915-10",
        "2024-01-05_09-15-30-12",
    ] {
        piped("index --event e --time t", format!("e\tt\na\t{time}\n")).refused("--time-format");
    }
}

#[test]
fn a_format_says_how_times_are_spelled() {
    assert_between("--time-format %d/%m/%Y", "02/01/2024", "1/2/2024", "02/02/2024");
    assert_between("--time-format %m/%d/%y␣%I:%M␣%p", "01/02/24 12:59 AM", "01/02/24 1:00 PM", "02/01/24 1:00 AM");
    assert_between("--time-format %d%m%Y", "31122023", "01012024", "02012024");
    assert_between("--time-format %b␣%d␣%T", "Feb  9 10:00:00", "Feb 29 09:00:00", "Apr  1 00:00:00");
    assert_between("--time-format %T.%f", "10:00:00.09", "10:00:00.1", "10:00:00.100001");
    assert_between("--time-format %Y-%m", "2023-12", "2024-01", "2024-02");
    assert_between("--time-format %s", "9", "10", "11");
    assert_between("--time-format %s.%f", "10.09", "10.1", "10.100001");
    assert_between("--time-format %s%.f", "-1.2", "-1.1", "-1");
    assert_between("--time-format %s%.f", "-0.2", "-0.1", "0.05");
    assert_between("--time-format %G-W%V-%u", "2020-W53-6", "2020-W53-7", "2021-W01-1");
    assert_between("--time-format %a␣%b␣%d", "Wed Jan 31", "Thu Feb 01", "Mon Feb 05");
    assert_between("--time-format %H:%M␣%p", "2:00 AM", "1:00 PM", "14:00 PM");
    assert_between("--time-format %d.%m.%y␣%R%z", "01.02.24 10:00+02:00", "01.02.24 09:30+0100", "01.02.24 09:00Z");
    assert_between("--time-format %F␣%R␣%Z", "2024-10-27 02:30 CEST", "2024-10-27 02:10 CET", "2024-10-27 01:20 UTC");
    for (format, message) in [
        ("%F", "line 2: the time '01/02/2024 1:00' does not fit --time-format"),
        ("%d/%m/%Y", "' 1:00' is left over"),
        ("dd/MM/yyyy", "no directive"),
        ("%d/%m/%Y␣%I:%M", "needs %p"),
        ("%d/%M/%Y", "no month"),
        ("%d/%m/%Y␣%H:%m", "%m twice"),
        ("%H:%m", "no day"),
        ("%Y-%m␣%R", "no day"),
        ("%H:%M:%s", "both %H and %s for the hour"),
        ("%b␣%d␣%H:%m", "both %b and %m for the month"),
        ("%F␣%H:%M.%f", "no second"),
        ("%F␣%M:%S", "no hour"),
        ("%M:%S", "no hour"),
        ("%d␣%R", "no month"),
        ("%z", "no directive"),
        ("%F␣%p", "no hour"),
        ("%C%y", "the century"),
        ("%a␣%R", "no whole date"),
        ("%W␣%u␣%R", "no whole date"),
        ("%Y-%m␣%W", "no whole date"),
    ] {
        piped(&format!("index --event e --time t --time-format {format}"), "e,t\na,01/02/2024 1:00\n").refused(message);
    }
    piped("index --event e --time t --time-format %F␣%Q", "e,t\na,2024-01-05 Europe/Paris\n").refused("its offset");
}

#[test]
fn a_date_and_a_time_of_day_are_joined() {
    let table = "e,day,hour\nc,31.12.2010,8:00\nb,30.12.2010,11:00 PM\na,30.12.2010,9:00\n";
    assert_eq!(traces("--event e --time day --time hour", table), ["standard input a,b,c"]);
    piped("index --event e --time day --time hour", table.replace("8:00", "")).refused("line 2: the event has no time");
}

#[test]
fn numbers_are_compared_by_their_values() {
    for (before, time, after) in [("007", "8", "9"), ("0.25", ".5", "0.75"), ("99", "1e2", "101"), ("-1", "-00", "1")] {
        assert_between("", before, time, after);
    }
}

#[test]
fn a_long_year_is_not_read_from_two_digits() {
    for (format, time) in [("%d/%m/%Y", "31/12/99"), ("%F", "24-01-05"), ("%G-W%V-%u", "24-W01-5")] {
        let outcome = piped(&format!("index --event e --time t --time-format {format}"), format!("e,t\na,{time}\n"));
        assert!(outcome.status == 2 && outcome.err.contains(time), "{outcome:?}");
    }
    piped("index --event e --time t --time-format %d/%m/%Y", "e,t\na,31/12/99\n").refused("%y one of two");
    assert_between("--time-format %F", "0001-01-01", "0999-01-01", "1000-01-01");
}

#[test]
fn a_case_that_may_pass_new_year_or_midnight_is_refused() {
    let index = |flags: &str, one: &str, other: &str| {
        piped(
            &format!("index --case c --event e --time t{flags}"),
            format!("c,e,t\nx,a,{one}\nx,b,{other}\ny,a,{one}\n"),
        )
    };
    let syslog = " --time-format %b␣%d␣%H:%M:%S";
    index(syslog, "Dec 31 23:59:58", "Jan  1 00:00:01").refused("line 2: the times of this case have no year");
    index(syslog, "Jan  1 00:00:01", "Dec 31 23:59:58").refused("may pass New Year");
    index(syslog, "Mar 31 23:59:58", "Apr  1 00:00:01").quiet();
    index("", "23:59", "0:01").refused("may pass midnight");
    index(" --time-format %Hh%M", "23h59", "00h01").refused("may pass midnight");
    index("", "17:00", "8:00").quiet();
    index("", "2023-12-31", "2023-01-01").quiet();
}

#[test]
fn the_zones_are_those_of_the_manual() {
    let manual = include_str!("../../../../docs/logs.md");
    let row = |start: &str| manual.lines().find_map(|line| line.strip_prefix(start)).unwrap().split('|');
    let mut listed = Vec::new();
    for (hours, names) in row("| hours from UTC |").zip(row("| names |")) {
        for name in names.split_whitespace() {
            let hour = 12 + hours.trim().replace('−', "-").parse::<i32>().unwrap();
            assert_between("", "2024-01-05T11:59Z", &format!("2024-01-05 {hour}:00 {name}"), "2024-01-05T12:01Z");
            listed.push(name);
        }
    }
    assert_eq!(listed.len(), 18);
    for name in ["CST", "CDT", "IST", "BST", "AST", "AKST", "HST", "MSK"] {
        piped("index --event e --time t", format!("e,t\na,2024-01-05 12:00 {name}\n")).refused("--time-format");
    }
}
