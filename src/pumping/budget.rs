//! Work is counted in steps, never by the clock, so that a verdict is the same on every machine.

/// Why a computation stopped short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Steps,
    /// A number does not fit in 127 bits, or is too large to test for being prime.
    Size,
}

pub(crate) type Limited<T> = Result<T, Limit>;

#[derive(Debug)]
pub(crate) struct Budget {
    left: u64,
}

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { left: steps }
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    pub fn spend(&mut self, steps: impl TryInto<u64>) -> Limited<()> {
        let steps = steps.try_into().ok().filter(|&steps| steps <= self.left);
        self.left -= steps.ok_or(Limit::Steps)?;
        Ok(())
    }

    /// Runs `work` on at most `steps` of what is left.
    pub fn at_most<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let kept = self.left.saturating_sub(steps);
        self.left -= kept;
        let result = work(self);
        self.left += kept;
        result
    }
}
