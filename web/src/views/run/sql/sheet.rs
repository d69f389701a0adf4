//! The script as a sheet to work down: the set-up, then a column for each terminal.

use crate::platform::clipboard::copy_text;
use crate::platform::files::save_bytes;
use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, hue_of_number};
use interleave_engine::output::sql::{Reply, SqlScript, SqlStatement};
use interleave_engine::sim::run::Run;
use yew::prelude::*;

const FILE_NAME: &str = "scenario.sql";
/// Nobody types more by hand. The file has them all.
const MOST_STATEMENTS: usize = 200;
const MOST_FINAL_ROWS: usize = 40;
/// With more terminals, the statements stand in one column.
const MOST_COLUMNS: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub run: Shared<Run>,
}

/// Draws the buttons that copy, and ticks the one that was used last, which keeps the user's place.
struct Copier {
    /// That button's name, and whether it worked.
    last: UseStateHandle<Option<(String, bool)>>,
}

impl Copier {
    fn copy(&self, name: &str, text: impl Fn() -> String + 'static) -> Callback<MouseEvent> {
        let name = name.to_owned();
        let last = self.last.setter();
        Callback::from(move |_| {
            let (name, last) = (name.clone(), last.clone());
            copy_text(&text(), Callback::from(move |is_copied| last.set(Some((name.clone(), is_copied)))));
        })
    }

    fn code(&self, name: &str, sql: &str) -> Html {
        let is_last = matches!(&*self.last, Some((last, true)) if last == name);
        let label = format!("Copy {name}");
        let text = sql.to_owned();
        html! {
            <div class={classes!("sql-code", is_last.then_some("copied"))}>
                <code>{ sql }</code>
                <button
                    class="icon-only"
                    aria-label={label.clone()}
                    title={label}
                    onclick={self.copy(name, move || text.clone())}
                >
                    { if is_last { Icon::Check } else { Icon::Copy }.html() }
                </button>
            </div>
        }
    }

    fn news(&self) -> Option<String> {
        self.last.as_ref().map(|(name, is_copied)| match is_copied {
            true => format!("Copied {name}."),
            false => "The browser would not copy. Select the text, or save the file.".into(),
        })
    }
}

#[component]
pub fn ScriptSheet(Props { run }: &Props) -> Html {
    let script = use_memo(run.clone(), |run| SqlScript::new(run).map(Shared::new));
    let copier = Copier { last: use_state(|| None) };
    let Some(script) = &*script else {
        return html! { <p>{ "Without its crash or its deadlock, this run passes the limit on steps." }</p> };
    };
    let whole = {
        let script = script.clone();
        move || script.to_string()
    };
    let save = {
        let whole = whole.clone();
        move |_| _ = save_bytes(FILE_NAME, "application/sql", whole().as_bytes())
    };
    let more_rows = (script.final_rows.len() > MOST_FINAL_ROWS).then(|| "…".to_owned());
    let final_rows: Vec<_> = script.final_rows.iter().take(MOST_FINAL_ROWS).cloned().chain(more_rows).collect();
    html! {
        <>
            <div class="sql-tools">
                <b>{ format!("PostgreSQL at {}", script.level) }</b>
                <span role="status">{ copier.news() }</span>
                <button onclick={copier.copy("the whole script", whole)}>{ Icon::Copy.html() }{ "Copy all" }</button>
                <button onclick={save}>{ Icon::Save.html() }{ "Save as file" }</button>
            </div>
            <p class="muted">{ SqlScript::DIRECTIONS }</p>
            for caution in &script.cautions {
                <div class="sql-caution">
                    { Icon::Warning.html() }
                    <p>{ &caution.words }</p>
                    for (line, name) in caution.sql.lines().zip(["the setting", "the reload"]) {
                        { copier.code(name, line) }
                    }
                </div>
            }
            <h3>{ "Set-up" }</h3>
            { copier.code("the set-up", &script.setup) }
            { statements(run, script, &copier) }
            <h3>{ "At the end, in any terminal" }</h3>
            { copier.code("the last query", &script.final_query) }
            { expectation("", &Reply::Done(final_rows.join(", "))) }
        </>
    }
}

fn expectation(lead: &str, reply: &Reply) -> Html {
    let (tone, icon) = match reply {
        Reply::Done(_) => ("", Icon::To),
        Reply::Waits(_) => ("caution", Icon::Pause),
        Reply::Fails(_) => ("danger", Icon::Cross),
    };
    html! {
        <p class={classes!("sql-reply", tone)}>
            { icon.html() }
            <span class="unseen">{ "Expect: " }</span>
            { lead }
            <b>{ reply.to_string() }</b>
        </p>
    }
}

fn statements(run: &Run, script: &SqlScript, copier: &Copier) -> Html {
    let terminals: Vec<_> = run.scenario().txns().map(|txn| run.scenario().program(txn).number).collect();
    let has_columns = terminals.len() <= MOST_COLUMNS;
    let column = |terminal: u32| {
        let position = terminals.iter().position(|&other| other == terminal).filter(|_| has_columns);
        classes!(hue_of_number(terminal), format!("sql-column-{}", position.unwrap_or(0)))
    };
    let entry = |(number, statement): (usize, &SqlStatement)| {
        let wakes = statement.wakes.iter().map(|(woken, reply)| {
            let terminal = script.statements[woken - 1].terminal;
            let lead = format!("then {woken} in terminal {terminal} returns ");
            html! { <div class={classes!("sql-waking", column(terminal))}>{ expectation(&lead, reply) }</div> }
        });
        html! {
            <li>
                <div class={classes!("sql-statement", column(statement.terminal))}>
                    <b>{ number }</b>
                    <small class="sql-terminal">{ format!(" Terminal {} ", statement.terminal) }</small>
                    { copier.code(&format!("statement {number}"), &statement.sql) }
                    { expectation("", &statement.reply) }
                    if !statement.remark.is_empty() { <small class="muted">{ &statement.remark }</small> }
                </div>
                { for wakes }
            </li>
        }
    };
    let count = script.statements.len();
    html! {
        <div class={classes!("sql-terminals", has_columns.then(|| format!("sql-of-{}", terminals.len())))}>
            <div class="sql-headings" aria-hidden="true">
                for &terminal in terminals.iter().filter(|_| has_columns) {
                    <b class={column(terminal)}>{ format!("Terminal {terminal}") }</b>
                }
            </div>
            <ol aria-label="Statements">{ for (1..).zip(&script.statements).take(MOST_STATEMENTS).map(entry) }</ol>
            if count > MOST_STATEMENTS {
                <p class="muted">
                    { format!("These are the first {MOST_STATEMENTS} of {count} statements. Copy or save the script for all.") }
                </p>
            }
        </div>
    }
}
