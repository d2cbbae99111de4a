//! A step as a file: SVG, TikZ, a Beamer frame, or the JSON report.

use zigzag_render::{
    Document,
    svg::{self, Colours, Lettering},
    tikz,
};
use zigzag_scene::{
    Mark, Picture, Size, Text,
    layout::{Align, column, row},
    text::spoken,
};
use zigzag_story::{
    Meter, Problem, Room, Theme,
    draw::{Frame, Tone, paragraph},
    words::{count, uncapital},
};

use crate::State;

const MARGIN: f64 = 18.0;
/// The width of the caption, which is also the least of the whole.
const MEASURE: f64 = 720.0;
const SMALL_TYPE: f64 = 13.5;
const SWATCH: Size = Size::new(26.0, 20.0);

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The step on screen, as SVG.
    Svg(Lettering),
    /// The step on screen, as TikZ.
    Tikz,
    /// Every step, as the overlays of a Beamer frame.
    Beamer,
    /// The report.
    Json,
}

impl Format {
    /// SVG that looks the same in every program.
    pub const SVG: Self = Self::Svg(Lettering::Outlines);
}

/// A step laid out with its title, caption, costs and key.
struct Sheet {
    title: String,
    caption: String,
    picture: Picture,
}

fn costs(meter: &Meter, width: f64) -> Frame {
    let others: String =
        meter.bars[1..].iter().map(|(label, amount)| format!("; {} {}", uncapital(label), count(amount))).collect();
    paragraph(
        &format!("{}: {}{others}", meter.title, count(meter.bars[0].1)),
        SMALL_TYPE,
        width,
        Align::Centre,
        Text::soft,
    )
}

fn key(tones: &[Tone]) -> Frame {
    let entry = |tone: &Tone| {
        let swatch = Frame::of(Mark::new(SWATCH.to_rect(), tone.shapes(SWATCH.to_rect())));
        row(vec![swatch, Text::new(tone.meaning(), SMALL_TYPE).soft().into()], 5.0, Align::Centre)
    };
    row(tones.iter().map(entry).collect(), MARGIN, Align::Centre)
}

impl State {
    fn sheet(&self, step: usize) -> Result<Sheet, Problem> {
        let mut figure = self.figure(step, Room::PAPER)?;
        let lines = figure.lines(self.trial())?;
        let scene = figure.compose(&lines, Room::PAPER);
        let width = scene.size.width.max(MEASURE);
        let words = |markup: &str, size: f64, width: f64| paragraph(markup, size, width, Align::Centre, |text| text);
        let costs = column(figure.meters.iter().map(|meter| costs(meter, width)).collect(), 0.0, Align::Centre);
        let parts = vec![
            words(&figure.title, 22.0, width),
            scene,
            words(&figure.caption, 16.0, MEASURE),
            costs,
            key(&figure.key),
        ];
        let whole =
            column(parts, 10.0, Align::Centre).at_least((width, 0.0), Align::Centre, Align::Start).padded(MARGIN);
        Ok(Sheet { title: spoken(&figure.title), caption: spoken(&figure.caption), picture: whole.finish().picture })
    }

    fn document(&self) -> Result<Document, Problem> {
        let Sheet { title, caption, picture } = self.sheet(self.step())?;
        Ok(Document { title, description: caption, link: self.link.to_string(), instant: picture.still() })
    }

    /// The contents of the file.
    pub fn export(&self, format: Format) -> Result<String, Problem> {
        let colours = if self.link.view.theme == Theme::Dark { Colours::Dark } else { Colours::Light };
        match format {
            Format::Svg(lettering) => Ok(svg::document(&self.document()?, colours, lettering)),
            Format::Tikz => Ok(tikz::figure(&self.document()?)),
            Format::Beamer => {
                let pictures = self.listed_steps().into_iter().map(|(step, _)| Ok(self.sheet(step)?.picture.still()));
                Ok(tikz::slides(&pictures.collect::<Result<Vec<_>, Problem>>()?, &self.link.to_string()))
            }
            Format::Json => self.report(),
        }
    }
}
