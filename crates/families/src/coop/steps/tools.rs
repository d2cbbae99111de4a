//! The controls and the hints that several steps have.

use zigzag_story::{Control, ControlOption, Edit, RepairMethod, View};

use crate::coop::{moment::RunAtStep, params::UNSHIFTED, run::CoopRun, step::USUAL};

/// The step from one row to the next that “Another equation” shows. It is prime, so that every row has its turn.
const STRIDE: usize = 13;

pub fn shift_switch(run: &CoopRun, _: &View) -> Vec<Control> {
    let method = run.trial.scenario.method;
    let is_off = method == UNSHIFTED;
    let on = ControlOption::new("On", Edit::Method(if is_off { RepairMethod::AUTO } else { method }), !is_off);
    vec![Control::buttons("Shift", [on, ControlOption::new("Off", Edit::Method(UNSHIFTED), is_off)])]
}

pub fn another_equation(run: &CoopRun, view: &View) -> Vec<Control> {
    let row = (view.row.unwrap_or(0) + STRIDE) % run.code.span;
    vec![Control::Button { label: "Another equation", edit: Edit::Row(Some(row)) }]
}

pub fn click_a_digit(moment: &RunAtStep) -> String {
    match moment.code.s {
        1 => (USUAL.hint)(moment),
        _ => format!("Press a digit to change the row, or another {} to open it.", moment.symbols.part()),
    }
}

pub fn click_a_row(_: &RunAtStep) -> String {
    "Press a row to work it out.".into()
}

pub fn click_the_matrix(_: &RunAtStep) -> String {
    "Press any row of the large matrix to start from that equation.".into()
}

pub fn click_a_newcomer(moment: &RunAtStep) -> String {
    match moment.h() {
        1 => (USUAL.hint)(moment),
        _ => format!("Press a newcomer’s name to follow it, or any node’s {} to open its rows.", moment.symbols.part()),
    }
}
