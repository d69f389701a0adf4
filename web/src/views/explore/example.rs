//! The simplest example of the number that is picked, with its run, and the way to the other views.

use super::findings::{Findings, capitalised};
use super::work::Work;
use crate::state::frame::Frame;
use crate::state::link::{Link, Options, View};
use crate::state::page::{Command, Source};
use crate::state::shared::Shared;
use crate::ui::widgets::{Panel, PanelId, rich_text, schedule_of};
use crate::views::run::{Layout, Timeline};
use interleave_engine::model::ids::StepNo;
use interleave_engine::model::protocols::Protocol;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::explore::{Example, Measure, Treatment};
use yew::prelude::*;

const MOST_OPERATIONS: usize = 40;

#[derive(Properties, PartialEq)]
pub struct Props {
    explored: Shared<Run>,
    subject: Measure,
    example: Option<Example>,
    /// What the number is of. A class is of no protocol.
    protocol: Option<&'static Protocol>,
    caption: &'static str,
    /// `None` where the other views cannot be opened.
    source: Option<Shared<Source>>,
    options: Options,
    send: Callback<Command>,
}

pub fn props(&Findings { exploration, picked, page, send }: &Findings, work: &Work) -> Props {
    let tally = exploration.tally(picked);
    Props {
        explored: work.run.clone(),
        subject: picked,
        protocol: exploration.protocol_of(picked),
        caption: tally.example_caption(),
        example: tally.simplest,
        source: (!page.is_embedded && !page.is_stale()).then(|| page.source.clone()),
        options: page.options.clone(),
        send: send.clone(),
    }
}

#[component]
pub fn ExamplePanel(props: &Props) -> Html {
    let shown =
        use_memo((props.explored.clone(), props.example.clone(), props.protocol), |(explored, example, protocol)| {
            let scenario = example.as_ref()?.scenario(explored.scenario(), *protocol);
            let run = Run::new(&scenario).ok().map(|run| (Shared::new(Layout::new(&run)), Shared::new(run)));
            Some((scenario, run))
        });
    let stepped_to = use_state_eq(|| None::<Frame>);

    let Some((scenario, run)) = &*shown else {
        return html! {
            <Panel id={PanelId::Example} class="explore-example" scrolls=false>
                <p class="explore-note">{ props.caption }</p>
            </Panel>
        };
    };
    let timeline = run.clone().map(|(layout, run)| {
        let frame = (*stepped_to).clone().filter(|frame| frame.run == run);
        let step = match props.subject {
            Measure::Treatment(..) | Measure::Search => Treatment::deciding_step(&run),
            _ => run.last_step(),
        };
        let frame = frame.unwrap_or_else(|| Frame { run: run.clone(), step });
        let set_frame = stepped_to.setter();
        let outer = props.send.clone();
        let go_to = move |step: StepNo| set_frame.set(Some(Frame { run: run.clone(), step }));
        let send = Callback::from(
            move |command| if let Command::GoTo(step) = command { go_to(step) } else { outer.emit(command) },
        );
        let sentence = rich_text(scenario, &frame.run.narrate(frame.step).sentence);
        (sentence, html! { <Timeline {frame} {layout} is_editable=false is_handled=false {send} /> })
    });
    let (sentence, timeline) = timeline.unwrap_or_default();
    let opens = html! { <>{ open(props, View::Run, "Run it") }{ open(props, View::Classify, "Classify it") }</> };
    html! {
        <>
            <Panel id={PanelId::Example} class="explore-example" scrolls=false remark={opens}>
                <div aria-live="polite">
                    <p>
                        <b>{ capitalised(&props.subject.title()) }</b>
                        { ". " }
                        <span class="muted">{ props.caption }</span>
                    </p>
                    <p class="explore-schedule">{ schedule_of(scenario, MOST_OPERATIONS) }</p>
                    <p><span class="muted">{ scenario.protocol().title }{ ": " }</span>{ sentence }</p>
                </div>
            </Panel>
            { timeline }
        </>
    }
}

fn open(props: &Props, view: View, title: &'static str) -> Option<Html> {
    let (source, example) = props.source.clone().zip(props.example.clone())?;
    let protocol = props.protocol.unwrap_or(props.explored.scenario().protocol());
    let proof = if let Measure::Class(class, _) = props.subject { class.name() } else { "" };
    let options = props.options.with("proof", proof);
    let onclick = props.send.reform(move |_| match example.text(&source.text, protocol) {
        Ok(text) => Command::Open(Link {
            text: Some(text),
            view,
            step: view.first_step(),
            options: options.clone(),
            ..Link::default()
        }),
        Err(refusal) => Command::Remark(refusal.to_string()),
    });
    Some(html! { <button class="link" {onclick}>{ title }</button> })
}
