//! A whole figure laid out as one still drawing, which every writer starts from.

use crate::{
    Equation, Figure, count,
    draw::{GAP, Motion, Point, Rect, Shape, Text, Tone, markup},
    row_size,
};

const MARGIN: f32 = 18.0;

/// Shapes, in groups that each have their own origin.
pub(super) struct Picture {
    pub title: String,
    pub caption: String,
    pub width: f32,
    pub height: f32,
    pub groups: Vec<(Point, Vec<Shape>)>,
}

impl Picture {
    pub fn new(figure: &Figure) -> Self {
        let width = figure.size().0.max(720.0).max(markup::width(&figure.title, 22.0)) + 2.0 * MARGIN;
        let mut picture = Self {
            title: markup::spoken(&figure.title),
            caption: markup::spoken(&figure.caption),
            width,
            height: MARGIN,
            groups: Vec::new(),
        };
        picture.line(22.0, &figure.title, false);
        picture.height += 10.0;
        for row in &figure.panels {
            let (row_width, row_height) = row_size(row);
            let mut x = (width - row_width) / 2.0;
            for panel in row {
                let lasting = panel.items.iter().filter(|item| !matches!(item.motion, Some((Motion::Pass(_), _))));
                picture.groups.push(((x, picture.height), lasting.flat_map(|item| item.shapes.clone()).collect()));
                x += panel.width + GAP;
            }
            picture.height += row_height + GAP / 2.0;
        }
        figure.equations.iter().for_each(|equation| picture.equation(equation, figure.equations.len() == 1));
        picture.height += 6.0;
        markup::wrap(&figure.caption, 16.0, (width - 2.0 * MARGIN).min(760.0))
            .iter()
            .for_each(|line| picture.line(16.0, line, false));
        picture.height += 6.0;
        for meter in &figure.meters {
            let others =
                meter.bars[1..].iter().map(|(label, amount)| format!("; {} {}", label.to_lowercase(), count(amount)));
            picture.line(
                13.5,
                &format!("{}: {}{}", meter.title, count(meter.bars[0].1), others.collect::<String>()),
                true,
            );
        }
        picture.key(&figure.key);
        picture.height += MARGIN;
        picture
    }

    /// Adds a centred line, in smaller type if it would not fit.
    fn line(&mut self, size: f32, text: &str, soft: bool) {
        let fitted = size.min(size * (self.width - 2.0 * MARGIN) / markup::width(text, size).max(1.0));
        let text = Text::new((self.width / 2.0, size * 0.7), fitted, text);
        self.groups.push(((0.0, self.height), vec![if soft { text.soft() } else { text }.into()]));
        self.height += size * 1.45;
    }

    fn equation(&mut self, equation: &Equation, alone: bool) {
        if alone {
            self.line(20.0, &equation.symbols(), false);
            if !equation.numbers.is_empty() {
                self.line(16.0, &equation.numbers, true);
            }
        } else if equation.numbers.is_empty() {
            self.line(16.5, &equation.symbols(), false);
        } else {
            self.line(16.5, &format!("{}     [{}]", equation.symbols(), equation.numbers), false);
        }
    }

    fn key(&mut self, tones: &[Tone]) {
        let (mut shapes, mut x) = (Vec::new(), 0.0);
        for tone in tones {
            shapes.extend(tone.shapes(Rect::new(x, 4.0, 26.0, 20.0)));
            shapes.push(Text::new((x + 31.0, 14.0), 13.5, tone.meaning()).start().soft().into());
            x += 50.0 + markup::width(tone.meaning(), 13.5);
        }
        self.groups.push((((self.width - x + 19.0) / 2.0, self.height), shapes));
        self.height += if tones.is_empty() { 0.0 } else { 24.0 };
    }
}
