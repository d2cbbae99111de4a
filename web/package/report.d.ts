// Generated from crates/story/src/report.rs by `BLESS=1 cargo test --package zigzag-story`.

/**
 * The report of any link. Only that of a comparison has `compare`.
 */
export type Report = RunReport | ComparisonReport;

/**
 * The report of one repair.
 */
export type RunReport = {
/**
 * The size of the field.
 */
q: number,
/**
 * The field's polynomial, as the number whose digits in base p are its coefficients. A prime field has none.
 */
polynomial?: number,
/**
 * The number of rows in one node.
 */
rows: number,
/**
 * How the run ended.
 */
outcome: RunOutcome,
/**
 * Every node as encoded, before any damage.
 */
stored: Array<Array<number>>,
/**
 * Every node that the run rebuilt or corrected, by its number.
 */
rebuilt: Record<string, number[]>,
/**
 * The rows read on each node, in rising order, by the node's number.
 */
reads: Record<string, number[]>,
/**
 * Present with `method=sums` or `send=`. For each helper, by its number: the numbers that it sends, each as a
 * coefficient for each of its rows.
 */
sends?: Record<string, number[][]>,
/**
 * Present with those too, if the loss can be repaired.
 */
least?: LeastTraffic,
/**
 * What the run spent.
 */
cost: Cost,
/**
 * Present if the link has `reader=`.
 */
reader?: Reader,
/**
 * Present if the link has `code=table`.
 */
table?: Table,
/**
 * The link in canonical form.
 */
link: string,
/**
 * The number of data nodes.
 */
k: number,
/**
 * The number of all nodes.
 */
nodes: number,
/**
 * The steps, in order.
 */
steps: Array<StepSummary>,
/**
 * Keys that were ignored, a loss that the code cannot survive, and a guessed field that decides the verdict.
 */
warnings: Array<string>, };

/**
 * The report of `page=compare`.
 */
export type ComparisonReport = {
/**
 * One entry for each code that survives the loss.
 */
compare: Array<Compared>,
/**
 * The link in canonical form.
 */
link: string,
/**
 * The number of data nodes.
 */
k: number,
/**
 * The number of all nodes.
 */
nodes: number,
/**
 * The steps, in order.
 */
steps: Array<StepSummary>,
/**
 * Keys that were ignored, a loss that the code cannot survive, and a guessed field that decides the verdict.
 */
warnings: Array<string>, };

/**
 * How a run ended, judged against the original.
 */
export type RunOutcome = "intact" | "repaired" | "unrecoverable" | "miscorrected";

/**
 * One step of the explanation.
 */
export type StepSummary = {
/**
 * Its name in links, which is unique in its run and keeps its meaning.
 */
name: string,
/**
 * The part of the explanation that it belongs to.
 */
phase: string,
/**
 * Its caption, in plain text. The wording may change between releases.
 */
caption: string, };

/**
 * What a run spent.
 */
export type Cost = {
/**
 * The number of distinct stored cells that were read.
 */
read: number,
/**
 * The number of symbols that crossed between nodes.
 */
sent: number,
/**
 * The number of additions, which is t − 1 for a combination of t terms.
 */
adds: number,
/**
 * The number of multiplications by coefficients other than 0 and ±1.
 */
muls: number, };

/**
 * What a reader of the ring gets from the nodes that the link names.
 */
export type Reader = {
/**
 * The blocks on those nodes.
 */
blocks: Array<number>,
/**
 * Whether those blocks determine the file.
 */
enough: boolean, };

/**
 * What has been found out about a typed table.
 */
export type Table = {
/**
 * The number of independent symbols that it stores.
 */
file: number,
/**
 * It survives every loss of this many nodes.
 */
survives: number,
/**
 * A loss of one node more that it does not survive, or null if the search ended before finding one.
 */
fatal: Array<number> | null,
/**
 * Whether it is MDS, or null if that is not known.
 */
mds: boolean | null,
/**
 * The fewest and the most other cells that change with one symbol.
 */
update: [number, number],
/**
 * The best repair found, or null if nothing is lost or the loss is fatal.
 */
fewest: FewestReads | null,
/**
 * Whether the field is a guess, because neither the link nor the file names it.
 */
guessed: boolean, };

/**
 * The result of the search for the fewest reads. The two numbers are equal if the repair is the best possible.
 */
export type FewestReads = {
/**
 * The number of cells that the best repair found reads.
 */
reads: number,
/**
 * No repair reads fewer cells than this.
 */
bound: number, };

/**
 * The result of the search for the repair that sends least, where helpers may add.
 */
export type LeastTraffic = {
/**
 * The number of symbols that the best repair found sends.
 */
sent: number,
/**
 * The number of cells that it reads.
 */
read: number,
/**
 * No repair sends fewer symbols than this.
 */
bound: number,
/**
 * Whether it is known that no repair sends less, and that none sends as little and reads less.
 */
exact: boolean, };

/**
 * One code on the comparison page.
 */
export type Compared = {
/**
 * The name of the code.
 */
name: string,
/**
 * The link to its repair, or null if the lab cannot open it.
 */
link: string | null,
/**
 * The size of a field over which it is known to work, or null if none is known.
 */
q: number | null,
/**
 * True if the figures come from a run, and false if they come from formulas.
 */
ran: boolean,
/**
 * The number of rows in one node.
 */
rows: number,
/**
 * What the repair reads, as a multiple of `rows`.
 */
read: number,
/**
 * What the repair sends, as a multiple of `rows`.
 */
sent: number,
/**
 * The least that could be sent, as a multiple of `rows`, or null if no bound applies.
 */
bound: number | null,
/**
 * The most other cells that change with one data cell, or null if that is not known.
 */
update: number | null,
/**
 * The fewest such cells, or null if that is not known.
 */
least_update: number | null,
/**
 * The additions and multiplications for each lost cell, or null if the code was not run.
 */
operations: number | null,
/**
 * The number of survivors that take part.
 */
helpers: number,
/**
 * How the code falls short of the question, such as by needing more helpers. It is empty otherwise.
 */
remark: string,
/**
 * The size of all the nodes together, as a multiple of the file.
 */
storage: number,
/**
 * The cost of the link's loss.
 */
loss: Shares,
/**
 * The mean cost over the loss of each node by itself, or null if one of those losses is fatal.
 */
average: Shares | null, };

/**
 * The cost of a repair, measured against the file.
 */
export type Shares = {
/**
 * What is sent, as a share of the file.
 */
traffic: number,
/**
 * What is read, as a share of the file.
 */
reads: number,
/**
 * The number of runs of neighbouring rows that are read.
 */
seeks: number, };
