//! Prints random schedules in each layout, with random spellings and decorations, and reads them back.

use crate::check::joined;
use fastrand::Rng;
use interleave_engine::model::scenario::Action;
use interleave_engine::notation::parse::{Parsed, parse};
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::output::report::Report;

#[derive(Clone, Copy)]
struct Step {
    txn: u32,
    /// One of `rwca`.
    verb: char,
    item: &'static str,
}

/// Each of two to four transactions has at least two steps.
fn random_steps(rng: &mut Rng) -> Vec<Step> {
    let first = [0, 1, 1, 9][rng.usize(..4)];
    let mut programs: Vec<Vec<Step>> = (first..first + rng.u32(2..5))
        .map(|txn| {
            let mut access = |_| Step {
                txn,
                verb: pick(rng, &['r', 'w']),
                item: pick(rng, &["A", "C", "X", "W", "T", "bal", "k2"]),
            };
            let mut steps: Vec<_> = (0..2 + txn % 2).map(&mut access).collect();
            steps.extend(pick(rng, &[None, Some('c'), Some('c'), Some('a')]).map(|verb| Step { txn, verb, item: "" }));
            steps
        })
        .collect();
    let mut steps = Vec::new();
    while !programs.is_empty() {
        let index = rng.usize(..programs.len());
        steps.push(programs[index].remove(0));
        programs.retain(|program| !program.is_empty());
    }
    steps
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn own_form(steps: &[Step]) -> String {
    let written = |step: &Step| match step.item {
        "" => format!("{}{}", step.verb, step.txn),
        item => format!("{}{}({item})", step.verb, step.txn),
    };
    joined(steps.iter().map(written), " ")
}

/// One author's habits. `@` stands for what is wrapped.
struct Style {
    subscript: &'static str,
    brackets: &'static str,
    markup: &'static str,
    /// Read, write, commit and abort.
    verbs: [&'static str; 4],
    has_time: bool,
}

impl Style {
    fn random(rng: &mut Rng) -> Self {
        Self {
            subscript: pick(rng, &["@", "@", "_@", "_{@}", "<sub>@</sub>", " @", "unicode"]),
            brackets: pick(rng, &["(@)", "(@)", "[@]", "（@）", " (@)", "( @ )"]),
            markup: pick(rng, &["@", "@", "$@$", "**@**", "<b>@</b>", "\\textbf{@}", "`@`"]),
            verbs: pick(
                rng,
                &[
                    ["r", "w", "c", "a"],
                    ["R", "W", "C", "A"],
                    ["𝑟", "𝑤", "𝑐", "𝑎"],
                    ["R", "W", "Com", "Abort"],
                    ["read", "write", "commit", "abort"],
                    ["READ_ITEM", "write\\_item", "COMMIT", "Rollback"],
                ],
            ),
            has_time: rng.bool(),
        }
    }

    fn number(&self, txn: u32) -> String {
        let lowered = |digit: char| char::from_u32(0x2080 + digit.to_digit(10).unwrap()).unwrap();
        match self.subscript {
            "unicode" => txn.to_string().chars().map(lowered).collect(),
            pattern => pattern.replace('@', &txn.to_string()),
        }
    }

    fn name(&self, txn: u32) -> String {
        self.markup.replace('@', &format!("T{}", self.number(txn)))
    }

    fn operation(&self, step: Step, number: &str, first_argument: &str) -> String {
        let verb = self.verbs["rwca".find(step.verb).unwrap()];
        let inside =
            joined([first_argument, step.item].into_iter().filter(|part| !part.is_empty()).map(String::from), ", ");
        let arguments = if inside.is_empty() { inside } else { self.brackets.replace('@', &inside) };
        self.markup.replace('@', &format!("{verb}{number}{arguments}"))
    }

    fn bare(&self, step: Step) -> String {
        self.operation(step, "", "")
    }
}

fn transactions(steps: &[Step]) -> Vec<u32> {
    let mut txns: Vec<_> = steps.iter().map(|step| step.txn).collect();
    txns.sort_unstable();
    txns.dedup();
    txns
}

fn inline(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let between = pick(rng, &[" ", "; ", ", ", " → ", " -> ", "；", "\n", ",\\; "]);
    let operations = joined(steps.iter().map(|&step| style.operation(step, &style.number(step.txn), "")), between);
    pick(rng, &["@", "S1: @", "H = @.", "$S_2$: @", "Schedule A: @", "S = { @ }"]).replace('@', &operations)
}

fn function_style(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let call = |&step: &Step| style.operation(step, "", &format!("T{}", style.number(step.txn)));
    joined(steps.iter().map(call), pick(rng, &[", ", "; ", "\n"]))
}

fn transaction_first(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let (joint, is_numbered) = (pick(rng, &[":", ": ", "：", " "]), style.has_time);
    let step = |(index, &step): (usize, &Step)| {
        let number = if is_numbered { format!("{}. ", index + 1) } else { String::new() };
        format!("{number}{}{joint}{}", style.name(step.txn), style.bare(step))
    };
    joined(steps.iter().enumerate().map(step), if is_numbered { "\n" } else { pick(rng, &[", ", "; ", "\n"]) })
}

fn programs(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let (heading, between) =
        (pick(rng, &["@", "@:", "Transaction @", "## Transaction @"]), pick(rng, &["\n", "\n\n", ";\n"]));
    let program = |txn| {
        let lines = steps.iter().filter(|step| step.txn == txn).map(|&step| style.bare(step));
        format!("{}\n{}", heading.replace('@', &style.name(txn)), joined(lines, between))
    };
    let order = joined(steps.iter().map(|step| step.txn.to_string()), " ");
    format!("{}\norder: {order}", joined(transactions(steps).into_iter().map(program), "\n\n"))
}

/// A row for each step below the names, with the time in front if the style has it.
fn grid(steps: &[Step], style: &Style) -> Vec<Vec<String>> {
    let txns = transactions(steps);
    let time = |text: String| style.has_time.then_some(text).into_iter();
    let header = time("Time".into()).chain(txns.iter().map(|&txn| style.name(txn))).collect();
    let row = |(index, &step): (usize, &Step)| {
        let cell = |&txn: &u32| if txn == step.txn { style.bare(step) } else { String::new() };
        time((index + 1).to_string()).chain(txns.iter().map(cell)).collect()
    };
    [header].into_iter().chain(steps.iter().enumerate().map(row)).collect()
}

fn table(grid: &[Vec<String>], rng: &mut Rng) -> String {
    let rows = |frame: &str, cell: &str, between: &str| {
        let row =
            |row: &Vec<String>| frame.replace('@', &joined(row.iter().map(|text| cell.replace('@', text)), between));
        joined(grid.iter().map(row), "\n")
    };
    match rng.u8(..8) {
        0 => rows("@", "@", "\t"),
        1 => rows("@", "@", ","),
        2 => format!("sep=;\n{}", rows("@", "\"@\"", ";")),
        3 => rows("| @ |", "@", " | ").replacen('\n', "\n|:--|--:|\n", 1),
        4 => format!("\\begin{{tabular}}{{l|l}}\n{}\n\\end{{tabular}}", rows("@ \\\\ \\hline", "@", " & ")),
        5 => format!("<table>\n{}\n</table>", rows("<tr>\n@\n</tr>", "  <td>@</td>", "\n")),
        _ => {
            let width = 2 + grid.iter().flatten().map(|cell| cell.chars().count()).max().unwrap();
            joined(grid.iter().map(|row| row.iter().map(|cell| format!("{cell:width$}")).collect()), "\n")
        }
    }
}

fn columns(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let mut grid = grid(steps, style);
    if rng.bool() {
        for (index, row) in grid.iter_mut().enumerate() {
            row.push(if index == 0 { "RT".into() } else { rng.u8(..9).to_string() });
        }
    }
    if rng.bool() {
        grid.insert(rng.usize(1..grid.len()), vec![String::new(); grid[0].len()]);
    }
    table(&grid, rng)
}

fn rows(steps: &[Step], style: &Style, rng: &mut Rng) -> String {
    let grid = grid(steps, style);
    let turned: Vec<Vec<String>> =
        (0..grid[0].len()).map(|at| grid.iter().map(|row| row[at].clone()).collect()).collect();
    table(&turned, rng)
}

type Layout = fn(&[Step], &Style, &mut Rng) -> String;
const LAYOUTS: [Layout; 6] = [inline, function_style, transaction_first, programs, columns, rows];

fn printed(layout: Layout, steps: &[Step], rng: &mut Rng) -> String {
    let body = layout(steps, &Style::random(rng), rng);
    let above = pick(rng, &["", "", "Exercise 4\n\n", "\u{feff}Week 9: two-phase locking\n", "# Homework\n"]);
    let below = pick(rng, &["", "\n", "\n\nDraw the precedence graph.\n"]);
    let mut text = format!("{above}{body}{below}");
    if rng.bool() {
        text = with_setting(&with_setting(&text, "protocol", Some("2pl")), "restart", Some("never"));
    }
    text.replace('\n', pick(rng, &["\n", "\r\n", "\r"]))
}

fn schedule(parsed: &Parsed) -> String {
    let report: serde_json::Value = serde_json::from_str(&Report::new(parsed).to_json()).unwrap();
    report["schedule"].as_str().unwrap_or_default().into()
}

#[test]
fn a_schedule_printed_in_any_layout_reads_back_the_same() {
    let mut rng = Rng::with_seed(11);
    for layout in LAYOUTS.into_iter().cycle().take(1_800) {
        let steps = random_steps(&mut rng);
        let text = printed(layout, &steps, &mut rng);
        let parsed = parse(&text);
        assert_eq!(schedule(&parsed), own_form(&steps), "{text:?}\n{:?}", parsed.errors.first());
        assert!(
            !text.contains("Exercise")
                || parsed.notices.iter().any(|notice| notice.message.contains("“Exercise 4” is skipped")),
            "{text:?}"
        );
        let scenario = parsed.scenario.unwrap();
        for line in scenario.txns().flat_map(|txn| &scenario.program(txn).lines) {
            let name = line.action.accessed_item().map_or("", |item| &scenario.item(item).name);
            assert!(text[line.place.start..line.place.end].contains(name), "{text:?}");
        }
    }
}

/// Scraps go in anywhere except inside the one operation that is watched.
#[test]
fn an_operation_among_damaged_text_is_read_or_there_is_an_error() {
    const SCRAPS: &[&str] = &[
        "\n",
        "\n",
        " ",
        "  ",
        "\t",
        "|",
        ",",
        ";",
        "&",
        "\"",
        ":",
        "(",
        ")",
        "{",
        "}",
        "$",
        "*",
        "\\\\",
        "<td>",
        "<b>",
        " - ",
        "?",
        "...",
        "1. ",
        "T1",
        "T2:",
        "Time",
        "Note: ",
        "as we saw ",
        "wait ",
        "S = ",
        "é",
    ];
    let (mut rng, mut accepted, rounds) = (Rng::with_seed(12), 0, 3_000);
    for layout in LAYOUTS.into_iter().cycle().take(rounds) {
        let mut steps = random_steps(&mut rng);
        let watched = pick(&mut rng, &(0..steps.len()).filter(|&at| !steps[at].item.is_empty()).collect::<Vec<_>>());
        steps[watched].item = "Q";
        let style = Style { subscript: "@", brackets: "(@)", markup: "@", ..Style::random(&mut rng) };
        let mut text = layout(&steps, &style, &mut rng);
        for _ in 0..rng.usize(1..4) {
            let item = text.find('Q').unwrap();
            let bracket = text[..item].rfind('(').unwrap();
            let start = text[..bracket].trim_end_matches(|c: char| c.is_alphanumeric() || "_\\".contains(c)).len();
            let at = rng.usize(..=text.len());
            if text.is_char_boundary(at) && !(start..=item + 1).contains(&at) {
                text.insert_str(at, pick(&mut rng, SCRAPS));
            }
        }
        // Operations in a comment are not meant to be read.
        let Some(scenario) = parse(&text).scenario.filter(|_| !text.contains('#')) else { continue };
        let mut lines = scenario.txns().flat_map(|txn| &scenario.program(txn).lines);
        let is_read = lines.any(|line| matches!(line.action, Action::Read(item) | Action::Write(item, _) if scenario.item(item).name == "Q"));
        assert!(is_read, "{text:?}");
        accepted += 1;
    }
    assert!((rounds / 5..rounds * 9 / 10).contains(&accepted), "both fates must be common, but {accepted} were read");
}
