//! How the ring stores a file.

use zigzag_codes::{Array, Code, Plan, PlanViolation, Shape, shift::RingCode};
use zigzag_story::{Construction, ExplicitConstruction};

pub struct RingConstruction(pub RingCode);

impl Construction for RingConstruction {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn data_rows(&self) -> usize {
        self.0.inner.len
    }

    /// That of the blocks, before they are spread.
    fn encoder(&self) -> Plan {
        zigzag_codes::encoder(&self.0.inner)
    }

    fn explicit(&self) -> Option<&dyn Code> {
        None
    }

    /// Every bit is stored twice, the edited one included.
    fn update_costs(&self) -> Result<Vec<usize>, PlanViolation> {
        let once = ExplicitConstruction::new(self.0.inner.clone()).update_costs()?;
        Ok(once.into_iter().map(|others| 2 * others + 1).collect())
    }

    fn encode(&self, symbols: &[u8]) -> Result<Array, PlanViolation> {
        Ok(self.0.spread(&ExplicitConstruction::new(self.0.inner.clone()).encode(symbols)?))
    }
}
