//! After one setting changes, keeps as much of the others as still fits.

use zigzag_codes::{Cell, Field, hadamard::Hadamard, shift::Shift, zigzag::Space};

use super::{Edit, State};
use crate::{
    Construction, Problem,
    link::{Coeffs, Data, Kind, Method, Page, Scenario},
};

/// Follows nodes through a change of k or r: each keeps its place among the data or the parity nodes.
fn renumber(s: &mut Scenario, old: &Scenario) {
    let (k, r) = (s.k, s.r);
    let kept = |node: usize| match node.checked_sub(old.k) {
        None => (node < k).then_some(node),
        Some(parity) => (parity < r).then_some(k + parity),
    };
    let all = |nodes: &[usize]| nodes.iter().copied().filter_map(kept).collect::<Vec<_>>();
    let cell = |cell: Cell| Some(Cell::new(kept(cell.node)?, cell.row));
    s.lost = all(&old.lost);
    if let (true, Some(&gone)) = (s.lost.is_empty(), old.lost.first()) {
        // The only lost node went with its column, so its neighbour fails instead.
        s.lost = vec![if gone < old.k { k.saturating_sub(1) } else { (k + r).saturating_sub(1) }];
    }
    s.helpers = old.helpers.as_deref().map(all);
    s.reader = all(&old.reader);
    s.errors = old.errors.iter().filter_map(|&(place, amount)| Some((cell(place)?, amount))).collect();
    s.pick.clear();
}

/// Grows or trims the user's vectors and offsets to a new k and r.
fn resize(s: &mut Scenario) {
    let (k, r) = (s.k, s.r.max(2));
    if let Some(vectors) = &mut s.vectors {
        vectors.iter_mut().flatten().for_each(|digit| *digit %= r as u8);
        let space = Space { r, m: vectors[0].len() };
        let digits = |x: usize| (1..=space.m).map(|j| space.digit(x, j) as u8).collect::<Vec<_>>();
        let unused: Vec<_> =
            (0..r.saturating_pow(space.m as u32).min(64)).map(digits).filter(|v| !vectors.contains(v)).collect();
        vectors.extend(unused);
        vectors.resize(k, vec![0; space.m]);
    }
    if let Some(offsets) = &mut s.offsets {
        let mut resized = Shift::standard_offsets(k, s.r);
        for (new, old) in resized.iter_mut().zip(offsets.iter()) {
            new.iter_mut().zip(old).for_each(|(new, old)| *new = *old);
        }
        *offsets = resized;
    }
}

/// Keeps the helpers alive, enough, and few enough for the array to fit.
fn choose_helpers(s: &mut Scenario, old: &Scenario) {
    let survivors = s.survivors();
    let mut helpers = s.helpers();
    helpers.retain(|node| survivors.contains(node));
    let wanted = s.k.max(if s.helpers.is_some() { old.helpers().len() } else { 0 });
    let spare: Vec<usize> = survivors.iter().copied().filter(|node| !helpers.contains(node)).collect();
    helpers.extend(spare.into_iter().take(wanted.saturating_sub(helpers.len())));
    loop {
        let mut sorted = helpers.clone();
        sorted.sort_unstable();
        s.helpers = (sorted != survivors).then_some(sorted);
        if helpers.len() <= s.k || Construction::new(s).is_ok() {
            break;
        }
        helpers.pop();
    }
}

/// Moves typed data into the new array, cell by cell.
fn move_data(s: &mut Scenario, before: &State, code: &Construction) {
    let (q, cells) = (s.q(), code.data_cells());
    match (&mut s.data, before.trial()) {
        (Data::Numbers(numbers), Some(trial)) => {
            let old = |cell: Cell| {
                if cell.node < trial.shape.k && cell.row < trial.shape.rows { trial.original(cell) } else { 0 }
            };
            *numbers = cells.into_iter().map(|cell| (usize::from(old(cell)) % q) as u8).collect();
        }
        (Data::Text(text), _) => {
            while Data::Text(text.clone()).symbols(q, cells.len()).is_err() {
                text.pop();
            }
        }
        _ => {}
    }
}

/// Adjusts `s`, which `edit` has just made from `before`. What the edit itself set is checked, never adjusted.
pub(super) fn fit(s: &mut Scenario, before: &State, edit: &Edit) -> Result<(), Problem> {
    let old = before.scenario();
    let key = if let Edit::Set(key, _) = edit { *key } else { "" };
    match key {
        "vectors" | "offsets" => {
            let (k, r) = s.implied_size();
            (s.k, s.r) = (k.unwrap_or(s.k), r.unwrap_or(s.r));
            s.k = if k.is_none() { s.k.min(*s.k_range().end()) } else { s.k };
        }
        "r" | "variant" | "code" => {
            s.r = if key == "r" { s.r } else { s.r.clamp(*s.r_range().start(), *s.r_range().end()) };
            s.k = s.k.clamp(*s.k_range().start(), *s.k_range().end());
        }
        "text" => s.len = None,
        _ => {}
    }
    if (s.k, s.r) != (old.k, old.r) {
        renumber(s, old);
        if !matches!(key, "vectors" | "offsets") {
            resize(s);
        }
    }
    if key == "code" {
        (s.helpers, s.reader, s.long, s.method) = (None, Vec::new(), false, Method::Auto);
    }
    let too_small = |q: usize| match s.code {
        Kind::Coop => q <= s.n(),
        Kind::Hadamard => Field::new(q).and_then(|field| Hadamard::new(field, s.k)).is_err(),
        _ => false,
    };
    if key != "q" && s.q.is_some_and(|q| too_small(q) || q == old.default_q()) {
        s.q = None;
    }
    let signs_fit = match s.coeffs {
        Coeffs::Negated => s.r == 2 && s.q() == 3 && s.vectors.is_none(),
        _ => s.vectors.is_some(),
    };
    if key != "coeffs" && !signs_fit {
        s.coeffs = Coeffs::Standard;
    }

    let lost = s.lost.clone();
    s.errors.retain(|(cell, _)| !lost.contains(&cell.node));
    if !matches!(edit, Edit::Reader(_)) {
        s.reader.retain(|node| !lost.contains(node));
    }
    if (s.page, s.code) == (Page::Lab, Kind::Coop) && !matches!(edit, Edit::Ask(_)) && key != "q" {
        choose_helpers(s, old);
    }
    if s.method != Method::Manual || !(matches!(edit, Edit::Pick(_) | Edit::Shuffle) || key == "pick") {
        s.pick.clear();
    }
    if s.page == Page::Compare {
        if s.lost.is_empty() {
            return Err(Problem::new(
                "There is nothing to compare unless a node is lost.",
                "Fail another node before bringing this one back.",
            ));
        }
        s.lost.truncate(if key == "r" { s.r } else { usize::MAX });
        s.d = s.d.map(|d| d.min(s.survivors().len()).max(s.k));
        return s.check();
    }
    s.check()?;

    let code = Construction::new(s)?;
    let (rows, q) = (code.shape().rows, s.q());
    s.errors.retain(|(cell, _)| cell.row < rows);
    s.errors.iter_mut().for_each(|(_, amount)| *amount = (1 + usize::from(*amount).saturating_sub(1) % (q - 1)) as u8);
    if s.data == old.data && !matches!(key, "data" | "text") {
        move_data(s, before, &code);
    }
    if key != "method" && s.method == Method::Manual && crate::story::check_turn(s, code.shape()).is_err() {
        s.method = Method::Auto;
    }
    Ok(())
}
