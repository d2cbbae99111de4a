//! A step as a file: SVG, TikZ, a Beamer frame, or the JSON report.

mod picture;
pub mod svg;
mod tikz;

use picture::Picture;

use crate::{State, link::Theme};

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The step on screen, as SVG.
    Svg,
    /// The step on screen, as TikZ.
    Tikz,
    /// Every step, as the overlays of a Beamer frame.
    Beamer,
    /// The report.
    Json,
}

impl State {
    /// The contents of the file.
    pub fn export(&self, format: Format) -> String {
        let picture = |step: usize| Picture::new(&self.still(step));
        match format {
            Format::Svg => svg::document(
                &picture(self.step()),
                &self.link.to_string(),
                if self.link.view.theme == Theme::Dark { svg::Colours::Dark } else { svg::Colours::Light },
            ),
            Format::Tikz => tikz::figure(&picture(self.step()), &self.link.to_string()),
            Format::Beamer => {
                tikz::frame(&(0..self.phases().len()).map(picture).collect::<Vec<_>>(), &self.link.to_string())
            }
            Format::Json => serde_json::to_string(&self.report()).unwrap_or_default() + "\n",
        }
    }
}
