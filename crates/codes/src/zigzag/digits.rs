//! Rows as vectors over Z_r.

/// Z_r^m. A vector is the number whose base-r digits it has, first digit most significant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DigitSpace {
    /// The base.
    pub r: usize,
    /// The number of digits.
    pub m: usize,
}

impl DigitSpace {
    /// The number of vectors.
    pub fn size(self) -> usize {
        self.r.pow(self.m as u32)
    }

    /// The unit vector e_j for j from 1, and the zero vector for j = 0.
    pub fn unit(self, j: usize) -> usize {
        if j == 0 { 0 } else { self.r.pow((self.m - j) as u32) }
    }

    /// Digit j of x, for j from 1.
    pub fn digit(self, x: usize, j: usize) -> usize {
        x / self.unit(j) % self.r
    }

    /// x₁ + … + x_j mod r.
    pub fn prefix_sum(self, x: usize, j: usize) -> usize {
        let mut rest = if j == 0 { 0 } else { x / self.unit(j) };
        if self.r == 2 {
            return rest.count_ones() as usize % 2;
        }
        let mut sum = 0;
        while rest > 0 {
            (sum, rest) = (sum + rest % self.r, rest / self.r);
        }
        sum % self.r
    }

    /// x + times · v.
    pub fn add(self, x: usize, times: usize, v: usize) -> usize {
        if self.r == 2 {
            return x ^ (times % 2 * v);
        }
        let mut sum = x;
        let mut weight = 1;
        let mut rest = v;
        while rest > 0 {
            if !rest.is_multiple_of(self.r) {
                let digit = x / weight % self.r;
                sum = sum - digit * weight + (digit + times * (rest % self.r)) % self.r * weight;
            }
            (weight, rest) = (weight * self.r, rest / self.r);
        }
        sum
    }

    /// x − v.
    pub fn sub(self, x: usize, v: usize) -> usize {
        self.add(x, self.r - 1, v)
    }

    /// x · u mod r.
    pub fn dot(self, mut x: usize, mut u: usize) -> usize {
        let mut sum = 0;
        while u > 0 {
            (sum, x, u) = (sum + (x % self.r) * (u % self.r), x / self.r, u / self.r);
        }
        sum % self.r
    }

    /// Which vectors are sums of multiples of the generators.
    pub fn span(self, generators: &[usize]) -> Vec<bool> {
        let mut inside = vec![false; self.size()];
        let mut members = vec![0];
        inside[0] = true;
        for &generator in generators {
            let mut next = 0;
            while next < members.len() && !(next == 0 && inside[generator]) {
                let sum = self.add(members[next], 1, generator);
                if !std::mem::replace(&mut inside[sum], true) {
                    members.push(sum);
                }
                next += 1;
            }
        }
        inside
    }

    /// The digits of x, such as `012`. Those above 9 are letters, from `a`.
    pub fn spell(self, x: usize) -> String {
        (1..=self.m).map(|j| char::from_digit(self.digit(x, j) as u32, 36).unwrap_or('?')).collect()
    }
}
