//! Files through the same plans as the figures.

use zigzag_blocks::{Error, FusedKernel, MAX_FILE, NodeStore, ReferenceKernel, StripeLayout, StripeProgram};
use zigzag_codes::{Cell, Plan, Shape, Site};
use zigzag_core::{State, export::ExportFormat};

/// Short, to keep the tests quick. The browser tests use the real one.
const STRIPE: usize = 1 << 19;

fn open(link: &str) -> State {
    State::open(&format!("page=file&{link}")).unwrap()
}

fn encode(state: &State, file: &[u8]) -> NodeStore {
    let code = &state.trial().unwrap().code;
    let shape = code.shape();
    let parities = (code.shape().k..code.shape().n()).collect::<Vec<_>>();
    let mut store =
        NodeStore::new(StripeLayout::new(shape, code.data_rows(), file.len() as u64, STRIPE).unwrap()).unwrap();
    store.file_mut().copy_from_slice(file);
    store
        .run(
            &StripeProgram::record(&code.encoder(), shape, &parities).unwrap(),
            0..store.layout().stripes(),
            &mut FusedKernel::default(),
        )
        .unwrap();
    store
}

fn contents(store: &NodeStore) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    while file.len() < store.layout().size() {
        file.extend(store.read(file.len())?);
    }
    Some(file)
}

#[test]
fn awkward_sizes_survive_every_kind_of_repair() {
    for link in [
        "k=4&r=2&lost=1",
        "k=4&r=2&lost=0,5",
        "k=3&r=3&lost=0,2",
        "k=3&r=4&lost=0,1,2,3",
        "code=anynode&k=3&lost=4",
        "code=anynode&k=2&r=3&lost=1",
        "code=clay&k=4&r=2&lost=5",
        "code=clay&k=6&r=3&lost=0,4,7",
        "code=clay&k=10&r=4&lost=9",
        "code=coop&k=2&r=3&lost=0,4",
        "code=coop&k=2&r=3&lost=1",
        "code=coop&k=3&r=2&lost=2",
        "code=shift&k=3&r=3&lost=0,1,2",
        "code=shift&k=4&r=2&lost=1,5",
        "k=2&r=2&lost=2&method=sums",
        "code=table&table=trace&lost=6&method=sums",
        "code=table&table=xcode&lost=0,4",
        "code=table&table=lrc&lost=0,1,9",
        "code=table&q=256&poly=0x11b&table=a,b,a.b,a.83b:c,d,c.d,c.202d&lost=1&method=sums",
    ] {
        let state = open(link);
        let plan = state.repair();
        let lost = &state.scenario().lost;
        let code = &state.trial().unwrap().code;
        let program = StripeProgram::record(plan.unwrap(), code.shape(), lost).unwrap();
        let k = code.shape().k;
        let stripe = STRIPE;
        for (size, zeros) in [
            (0, 0),
            (1, 0),
            (1, 1),
            (k - 1, 0),
            (k, 0),
            (k + 1, 0),
            (5000, 3000),
            (stripe - 1, 0),
            (stripe, 0),
            (stripe + 1, 1),
            (2 * stripe + 77, 0),
        ] {
            let file: Vec<u8> =
                (0..size).map(|at| if at < size - zeros { ((at * at + 1) % 251) as u8 } else { 0 }).collect();
            let mut store = encode(&state, &file);
            assert_eq!(store.layout().stripes() > 1, size > stripe);
            let before: Vec<Vec<u8>> = lost.iter().map(|&node| store.node(node).unwrap().concat()).collect();

            lost.iter().for_each(|&node| store.fail(node));
            assert_eq!(store.run(&program, 0..0, &mut ReferenceKernel), Err(Error::LostNode { node: lost[0] }));
            lost.iter().for_each(|&node| store.replace(node));
            store.run(&program, 0..store.layout().stripes(), &mut FusedKernel::default()).unwrap();
            assert!(
                lost.iter().zip(&before).all(|(&node, bytes)| store.node(node).unwrap().concat() == *bytes),
                "{link}, {size} bytes"
            );
            assert!(contents(&store) == Some(file), "{link}, {size} bytes");
        }
    }
}

#[test]
fn each_byte_position_is_a_codeword_of_the_figure() {
    let file: Vec<u8> = (0..32 * 16).map(|at| (at * 7 + at / 16) as u8).collect();
    let store = encode(&open("k=4&r=2"), &file);
    let column = |node: usize| {
        store.node(node).unwrap().concat().iter().skip(5).step_by(16).map(u8::to_string).collect::<Vec<_>>().join(",")
    };
    let state = State::open(&format!("k=4&q=256&data={}", (0..4).map(column).collect::<Vec<_>>().join(","))).unwrap();
    let report = state.export(ExportFormat::Json).unwrap();
    assert!(report.contains(&format!("[{}],[{}]]", column(4), column(5))));
}

#[test]
fn a_failed_node_is_really_gone() {
    let mut store = encode(&open("k=2"), &[7; 64]);
    store.fail(1);
    assert_eq!((store.node(1), contents(&store)), (None, None));
    store.replace(1);
    assert_eq!(store.node(1).unwrap().concat(), [0; 32]);
}

#[test]
fn a_plan_that_reads_a_lost_node_or_overwrites_a_live_one_is_refused() {
    let shape = open("k=2").trial().unwrap().shape;
    let cell = Cell::new(1, 0);
    let mut plan = Plan::default();
    let value = plan.read(cell);
    plan.write(Site::Node(1), value, cell);
    assert!(matches!(StripeProgram::record(&plan, shape, &[1]), Err(Error::Refused(_))));
    assert_eq!(StripeProgram::record(&plan, shape, &[0]).unwrap_err(), Error::Overwrites { cell });
}

#[test]
fn too_large_a_file_is_refused_before_allocating() {
    let shape = |link| open(link).trial().unwrap().shape;
    assert!(StripeLayout::new(shape("k=4"), 8, MAX_FILE, STRIPE).is_ok());
    assert_eq!(
        StripeLayout::new(shape("k=4"), 8, MAX_FILE + 1, STRIPE).unwrap_err().to_string(),
        "This file has 513 MiB, and the limit is 512 MiB. Choose a smaller file."
    );
    assert!(matches!(
        StripeLayout::new(shape("code=shift&k=1&r=8"), 256, MAX_FILE, STRIPE),
        Err(Error::OutOfMemory { .. })
    ));
}

#[test]
fn a_layout_cannot_reach_outside_its_nodes() {
    let sound = open("k=4").trial().unwrap().shape;
    for (shape, data_rows, stripe) in [
        (sound, sound.rows + 1, STRIPE),
        (sound, 0, STRIPE),
        (sound, sound.rows, 0),
        (Shape { k: 0, ..sound }, 1, STRIPE),
        (Shape { rows: usize::MAX / 2, ..sound }, 1, STRIPE),
        (Shape { r: usize::MAX, ..sound }, 1, STRIPE),
    ] {
        assert_eq!(StripeLayout::new(shape, data_rows, 1000, stripe), Err(Error::Misshapen));
    }
}
