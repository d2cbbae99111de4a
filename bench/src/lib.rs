//! The jobs that `bench/bytes.js` times. Each works on buffers that are already allocated and filled, through the
//! fastest call that its library has.

use std::{cell::RefCell, hint::black_box};

use clay_codes::ClayCode;
use tape_reed_solomon::{ReedSolomon, gf};
use zigzag_blocks::{BlockKernel, FusedKernel, NodeStore, STRIPE, StripeLayout, StripeProgram};
use zigzag_codes::{Code, Field, Plan, Shape, clay::Clay, encoder, zigzag::ZigzagCode};

/// Runs a job. Given `true`, it first wipes its output, and afterwards says whether that came back right.
type Job = Box<dyn FnMut(bool) -> bool>;

thread_local! {
    static JOBS: RefCell<Vec<Job>> = const { RefCell::new(Vec::new()) };
}

/// `tape-reed-solomon`'s fused kernel, with the half-byte tables that it asks for.
#[cfg(target_feature = "simd128")]
struct BorrowedFused(Vec<[u8; 32]>);

#[cfg(target_feature = "simd128")]
impl BlockKernel for BorrowedFused {
    fn combine(&mut self, out: &mut [u8], terms: &[(u8, &[u8])]) {
        let (mut tables, mut row, mut blocks): ([[u8; 32]; 8], [u8; 8], [&[u8]; 8]) = Default::default();
        for (at, &(c, block)) in terms.iter().enumerate() {
            (tables[at], row[at], blocks[at]) = (self.0[usize::from(c)], c, block);
        }
        gf::wasm128::encode_fused(tables.as_flattened(), &[&row[..terms.len()]], &blocks[..terms.len()], &mut [out]);
    }
}

/// Its kernels that make one pass for each term.
struct BorrowedPasses;

impl BlockKernel for BorrowedPasses {
    fn combine(&mut self, out: &mut [u8], terms: &[(u8, &[u8])]) {
        gf::mul_slice(out, terms[0].1, terms[0].0);
        terms[1..].iter().for_each(|&(c, block)| gf::mul_slice_xor(out, block, c));
    }
}

fn zigzag(k: usize, r: usize, lost: Option<usize>, file: &[u8], kernel: impl BlockKernel + 'static) -> Option<Job> {
    let code = ZigzagCode::optimal(Field::new(256).ok()?, k, r, false).ok()?;
    let repair = match lost {
        Some(lost) => Some((lost, code.rebuild(&[lost]).ok()??.1.plan)),
        None => None,
    };
    planned(code.shape(), &encoder(&code), repair, file, kernel)
}

fn own_clay(k: usize, r: usize, lost: Option<usize>, file: &[u8]) -> Option<Job> {
    let code = Clay::new(Field::new(256).ok()?, k, r, true).ok()?;
    let repair = lost.map(|lost| (lost, code.repair(lost).plan));
    planned(code.shape, &code.encoder(), repair, file, FusedKernel::default())
}

/// The job of one of the lab's codes: the `repair` of some node, or else encoding.
fn planned(
    shape: Shape,
    encoder: &Plan,
    repair: Option<(usize, Plan)>,
    file: &[u8],
    mut kernel: impl BlockKernel + 'static,
) -> Option<Job> {
    let parities = (shape.k..shape.n()).collect::<Vec<_>>();
    let mut store = NodeStore::new(StripeLayout::new(shape, shape.rows, file.len() as u64, STRIPE).ok()?).ok()?;
    let mut program = StripeProgram::record(encoder, shape, &parities).ok()?;
    let stripes = 0..store.layout().stripes();
    store.file_mut().copy_from_slice(file);
    store.run(&program, stripes.clone(), &mut FusedKernel::default()).ok()?;
    if let Some((lost, plan)) = repair {
        program = StripeProgram::record(&plan, shape, &[lost]).ok()?;
    }
    Some(Box::new(move |check| {
        let node = program.lost[program.lost.len() - 1];
        let expected = check
            .then(|| (store.node(node).map(|parts| parts.concat()), store.fail(node), store.replace(node)).0)
            .flatten();
        store.run(&program, stripes.clone(), &mut kernel).is_ok()
            && (!check || store.node(node).map(|parts| parts.concat()) == expected)
    }))
}

fn reed_solomon(k: usize, r: usize, lost: Option<usize>, file: &[u8]) -> Option<Job> {
    let code = ReedSolomon::new(k, r).ok()?;
    let length = file.len().div_ceil(k).next_multiple_of(64);
    let mut rows = file.to_vec();
    rows.resize((k + r) * length, 0);
    code.encode(&mut rows.chunks_mut(length).collect::<Vec<_>>()).ok()?;
    let present: Vec<bool> = (0..k + r).map(|node| Some(node) != lost).collect();
    let output = lost.unwrap_or(k) * length..(lost.unwrap_or(k) + 1) * length;
    Some(Box::new(move |check| {
        let expected = check.then(|| (rows[output.clone()].to_vec(), rows[output.clone()].fill(0)).0);
        let done = match lost {
            None => code.encode(&mut rows.chunks_mut(length).collect::<Vec<_>>()),
            Some(_) => code.reconstruct_rows(&mut rows, length, &present),
        };
        done.is_ok() && expected.is_none_or(|expected| expected == rows[output.clone()])
    }))
}

fn clay(k: usize, r: usize, lost: Option<usize>, file: &[u8]) -> Option<Job> {
    let code = ClayCode::new_default(k, r).ok()?;
    let file = file.to_vec();
    let mut chunks = code.encode(&file);
    let Some(lost) = lost else {
        return Some(Box::new(move |check| {
            let expected = check.then(|| (chunks[k].clone(), chunks[k].fill(0)).0);
            let done = code.encode_into(&file, &mut chunks.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>());
            done.is_ok() && expected.is_none_or(|expected| expected == chunks[k])
        }));
    };
    // Gathering the helpers' pieces is not timed.
    let length = chunks[0].len();
    let survivors = (0..k + r).filter(|&node| node != lost).collect::<Vec<_>>();
    let piece = length / code.sub_chunk_no;
    let mut sent = vec![None; k + r];
    for (node, pieces) in code.minimum_to_repair(lost, &survivors).ok()? {
        sent[node] =
            Some(pieces.iter().flat_map(|at| &chunks[node][at * piece..][..piece]).copied().collect::<Vec<u8>>());
    }
    let expected = chunks.swap_remove(lost);
    Some(Box::new(move |check| {
        let helpers: Vec<Option<&[u8]>> = sent.iter().map(Option::as_deref).collect();
        code.repair_rows(lost, &helpers, length).is_ok_and(|rebuilt| !check || black_box(rebuilt) == expected)
    }))
}

/// Sets up the jobs for a file of `size` bytes: the lab's Clay code, that of `clay-codes`, Reed–Solomon, a plain copy,
/// and zigzag on the lab's kernel and on the two borrowed ones. A negative `lost` asks for encoding. Returns how many
/// jobs there are: the list ends before the first that cannot be set up, as zigzag cannot at large sizes.
#[unsafe(no_mangle)]
pub extern "C" fn prepare(k: usize, r: usize, lost: isize, size: usize) -> usize {
    JOBS.take();
    let file: Vec<u8> = (0..size as u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 19) as u8).collect();
    let lost = usize::try_from(lost).ok();
    let source = file.clone();
    let mut target = file.clone();
    let copy: Job = Box::new(move |_| {
        black_box(&mut target).copy_from_slice(&source);
        true
    });
    let jobs = [
        own_clay(k, r, lost, &file),
        clay(k, r, lost, &file),
        reed_solomon(k, r, lost, &file),
        Some(copy),
        zigzag(k, r, lost, &file, FusedKernel::default()),
        #[cfg(target_feature = "simd128")]
        Field::new(256).ok().and_then(|field| {
            let table = |c: u8| std::array::from_fn(|at| field.mul(c, ((at % 16) << (at / 16 * 4)) as u8));
            zigzag(k, r, lost, &file, BorrowedFused((0..=255).map(table).collect()))
        }),
        zigzag(k, r, lost, &file, BorrowedPasses),
    ];
    JOBS.set(jobs.into_iter().map_while(|job| job).collect());
    JOBS.with_borrow(Vec::len)
}

/// Runs a job once; see [`Job`].
#[unsafe(no_mangle)]
pub extern "C" fn run(job: usize, check: bool) -> bool {
    JOBS.with_borrow_mut(|jobs| jobs[job](check))
}
