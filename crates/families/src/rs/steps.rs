//! Points on a polynomial: k of them fix it, and fewer say nothing, which is why a repair is costly.

use zigzag_codes::Cell;
use zigzag_story::{
    Equation, Figure, FinishedRun, Meter, Problem, Step, StepDefinition, Story,
    claim::{Claim, GeneratorMatrix, Quantity},
    draw::Tone,
    summary,
    words::{agree, capital, number, spelled},
};

use super::{curves, picture::PointsPicture, run::ReedSolomonStory};

const SOURCE: &str = "Reed and Solomon, “Polynomial Codes over Certain Finite Fields”.";

impl ReedSolomonStory {
    /// The polynomial, by the name that it has in school if it has one.
    fn polynomial(&self) -> String {
        let degree = format!("polynomial of degree below {}", self.k());
        let name =
            ["flat line", "straight line", "parabola"].get(self.k() - 1).filter(|_| self.trial.shape.field.is_prime());
        name.map_or(degree, |&name| name.into())
    }

    fn store_step(&self) -> StepDefinition<'_> {
        self.step("store", "Store", |figure, picture| {
            picture.points.truncate(self.k());
            picture.focus = picture.points.clone();
            figure.title = format!(
                "{} {} one {}",
                capital(&spelled(self.k(), "point")),
                agree(self.k(), "fixes", "fix"),
                self.polynomial()
            );
            figure.caption = format!(
                "Each disk, called a node, holds one number{}. Draw the {} as heights. Exactly one {} passes through {}: call it $f$.",
                self.trial.names().modulus(),
                spelled(self.k(), "data node"),
                self.polynomial(),
                agree(self.k(), "it", "them"),
            );
            Ok(())
        })
    }

    fn encode_step(&self) -> StepDefinition<'_> {
        self.step("encode", "Encode", |figure, picture| {
            let parity = Cell::new(self.k(), 0);
            let check =
                [self.trial.explicit()?.terms(parity), vec![(self.trial.shape.field.minus_one(), parity)]].concat();
            picture.focus = vec![self.k()];
            figure.equations = vec![Equation::of_check(&self.trial, self.trial.operands(&check, 0), &|operand| {
                operand.cell() == Some(parity)
            })];
            figure.title = "The parity nodes hold more of its points".into();
            figure.caption =
                "The other nodes, called parity nodes, store further values of $f$. Each is a fixed sum of the data. Fail a node to see it rebuilt.".into();
            Ok(())
        })
    }

    fn fail_step(&self) -> StepDefinition<'_> {
        self.step("fail", "Fail", |figure, picture| {
            picture.has_curve = false;
            picture.points.retain(|node| !self.trial.scenario.lost.contains(node));
            figure.title = summary::is_lost(&self.trial).trim_end_matches('.').into();
            figure.caption = format!(
                "Each disk, called a node, holds one number{}, drawn above it as a height. How many of the others must be read to find what is lost?",
                self.trial.names().modulus()
            );
            Ok(())
        })
    }

    fn curve_step(&self) -> StepDefinition<'_> {
        self.step("curve", "The code", |figure, _| {
            let shape = self.polynomial();
            figure.title = format!("All the points lie on one {shape}");
            figure.caption = format!(
                "Just one {shape}, $f$, passes through the {}. The rest, the parity nodes, were filled with more of its values.",
                spelled(self.k(), "data node")
            );
            Ok(())
        })
    }

    fn too_few_step(&self) -> StepDefinition<'_> {
        self.step("too-few", "Read", |figure, picture| {
            let lost = self.trial.scenario.lost[0];
            let known = &self.sources[..self.sources.len().min(self.k() - 1)];
            let values = self.possible(known, lost)?;
            let q = self.trial.shape.field.q();
            figure.title = format!(
                "{} {} nothing about node {lost}",
                capital(&spelled(known.len(), "point")),
                agree(known.len(), "says", "say")
            );
            figure.caption = format!(
                "With {} read, a {} fits for {} that node {lost} might have. So the repair {}.",
                spelled(known.len(), "node"),
                self.polynomial(),
                picture.context.claim(TooFewPoints::ValuesThatFit { values: values.len(), q }),
                picture.context.claim(TooFewPoints::CannotStopShortOf(self.k())),
            );
            picture.has_curve = false;
            picture.points = known.to_vec();
            picture.focus = known.to_vec();
            picture.open = Some((lost, values));
            Ok(())
        })
    }

    fn read_step(&self) -> StepDefinition<'_> {
        self.step("read", "Read", |figure, picture| {
            let shape = self.polynomial();
            picture.points.clone_from(&self.sources);
            picture.focus.clone_from(&self.sources);
            figure.title = format!("{} {} it", capital(&spelled(self.k(), "point")), agree(self.k(), "fixes", "fix"));
            figure.caption = format!(
                "With one more, only one {shape} fits, so it must be $f$. Any {} would do. A code with that property is called MDS.",
                spelled(self.k(), "node")
            );
            Ok(())
        })
    }

    fn rebuild_step(&self) -> StepDefinition<'_> {
        self.step("rebuild", "Rebuild", |figure, picture| {
            let lost = &self.trial.scenario.lost;
            picture.points = [&self.sources[..], lost].concat();
            picture.finish();
            picture.focus = vec![lost[0]];
            figure.equations = vec![self.trial.working(
                self.trial.operand(Cell::new(lost[0], 0), picture.upto),
                self.solved[0],
                picture.upto,
            )];
            figure.title = format!("Compute the lost {} from them", agree(lost.len(), "value", "values"));
            figure.caption =
                "A lost value is a fixed sum of the values that were read, by Lagrange’s formula. Every one of them has a part in it.".into();
            Ok(())
        })
    }

    fn check_step(&self) -> StepDefinition<'_> {
        self.step("check", "Check", |figure, picture| {
            let read = self.trial.cost().read;
            let lost = self.trial.scenario.lost.len();
            let is_repaired = !self.solved.is_empty();
            picture.finish();
            picture.has_curve = is_repaired;
            figure.title = match is_repaired {
                true => format!("Rebuilding {} took {}", spelled(lost, "node"), spelled(read, "read")),
                false => "Too few points are left".into(),
            };
            let context = picture.context;
            let file = || context.claim(Quantity::Read.is(read).counting("number"));
            let conclusion = || match read > lost {
                true => format!(
                    "But the repair read the whole file, {}, to replace {}. The other codes here cut that cost by giving each node many rows.",
                    file(),
                    context.claim(Quantity::Lost.is(lost))
                ),
                false => format!("The repair read the whole file, {}, which is no more than was lost.", file()),
            };
            summary::check(figure, context, &self.trial, conclusion, || {
                summary::too_many(context, &self.trial.scenario)
            });
            Ok(())
        })
    }

    /// With one row there is nothing to send but whole nodes, so the usual lower bound is out of reach.
    fn meter(&self) -> Option<Meter> {
        let scenario = &self.trial.scenario;
        (!self.solved.is_empty()).then(|| Meter {
            title: "Cells read and sent",
            context: format!("of {} surviving", scenario.survivors().len()),
            bars: vec![("This repair", self.trial.cost().read), ("What was lost", scenario.lost.len())],
        })
    }

    fn hint(&self) -> String {
        let drawing = match curves::stored(&self.trial).map(|pieces| pieces.len()) {
            Some(1) => "",
            Some(_) => " The curve wraps round from top to bottom.",
            None => " This polynomial cannot be drawn as a curve.",
        };
        format!("Press a node’s name to fail it, or change a data node’s value.{drawing}")
    }

    /// A step that starts from the figure and the picture that all steps share. `tell` gives the figure its words, and
    /// says what the picture shows.
    fn step<'a>(
        &'a self,
        name: &str,
        phase: &'static str,
        tell: impl Fn(&mut Figure, &mut PointsPicture) -> Result<(), Problem> + 'a,
    ) -> StepDefinition<'a> {
        StepDefinition::new(Step::new(name, phase), move |context| {
            let mut picture = PointsPicture {
                trial: &self.trial,
                context,
                upto: 0,
                points: (0..self.trial.shape.n()).collect(),
                focus: Vec::new(),
                has_curve: true,
                open: None,
            };
            let mut figure = Figure {
                hint: self.hint(),
                band: context.room.band(1),
                meters: self.meter().into_iter().collect(),
                key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
                source: SOURCE.into(),
                ..Figure::default()
            };
            tell(&mut figure, &mut picture)?;
            figure.notes =
                summary::text(&self.trial, picture.upto).into_iter().chain(self.trial.names().powers()).collect();
            figure.draw(&self.trial, context.room, picture.part())?;
            Ok(figure)
        })
    }
}

impl Story for ReedSolomonStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let scenario = &self.trial.scenario;
        if scenario.lost.is_empty() {
            return vec![self.store_step(), self.encode_step()];
        }
        let mut steps = vec![self.fail_step(), self.curve_step(), self.too_few_step()];
        if !scenario.has_lost_too_many() {
            steps.extend([self.read_step(), self.rebuild_step()]);
        }
        steps.push(self.check_step());
        steps
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }
}

/// What fewer than k points leave open.
#[derive(Debug)]
enum TooFewPoints {
    /// So many of the field's q values are still possible at a lost node.
    ValuesThatFit {
        values: usize,
        q: usize,
    },
    CannotStopShortOf(usize),
}

impl Claim for TooFewPoints {
    fn words(&self) -> String {
        match *self {
            Self::ValuesThatFit { values, q } if values == q => format!("every one of the {q} values"),
            Self::ValuesThatFit { values, q } => format!("{values} of the {q} values"),
            Self::CannotStopShortOf(k) => format!("cannot stop short of {}", number(k)),
        }
    }

    fn holds(&self, trial: &FinishedRun) -> bool {
        let shape = trial.shape;
        // If any k nodes are independent, k − 1 of them leave every value of another one possible.
        let nodes: Vec<usize> =
            trial.scenario.survivors().into_iter().take(shape.k - 1).chain([trial.scenario.lost[0]]).collect();
        let is_open = GeneratorMatrix::of(trial).rank(&shape.columns(&nodes)) == nodes.len();
        match *self {
            Self::ValuesThatFit { values, q } => is_open && [values, q] == [shape.field.q(); 2],
            Self::CannotStopShortOf(k) => is_open && k == shape.k,
        }
    }
}
