//! The class map with a count in each region, and the total of each class.

use super::findings::{Findings, capitalised};
use crate::ui::widgets::{Panel, PanelId};
use crate::views::classify::draw_map;
use interleave_engine::model::classes::Class;
use interleave_engine::tools::explore::Measure;
use yew::prelude::*;

pub fn classes(findings: &Findings) -> Html {
    let chosen = if let Measure::Class(class, true) = findings.picked { Some(class) } else { None };
    let map = draw_map(chosen, &|region, class| {
        let tally = findings.exploration.tally(Measure::Region(region));
        findings.number(Measure::Region(region), &tally, &class, html! { <b>{ tally.figure() }</b> })
    });
    let total = |&class: &Class| {
        findings.labelled(Measure::Class(class, true), "explore-total", html!({ capitalised(class.title()) }))
    };
    let undecided = (findings.exploration.tally(Measure::Undecided).count > 0)
        .then(|| findings.labelled(Measure::Undecided, "explore-total", html!("Undecided")));
    let remark = if findings.exploration.has_late_commits() {
        "as written, with no implied commit"
    } else {
        "with no scheduler"
    };
    html! {
        <Panel id={PanelId::ClassMap} class="explore-classes" scrolls=false remark={html!({ remark })}>
            { map }
            <div class="explore-totals" role="group" aria-label="In each class">
                { for Class::ALL.iter().map(total) }
                { undecided }
            </div>
        </Panel>
    }
}
