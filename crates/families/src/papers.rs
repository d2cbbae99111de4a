//! The papers, as the page cites them.

/// Where the zigzag code itself comes from.
pub const ZIGZAG_ORIGIN: &str = "Zigzag codes are Tamo, Wang and Bruck’s, and the bound is from Dimakis et al.";
/// Where the Hadamard code comes from.
pub const HADAMARD_ORIGIN: &str = "The code is Papailiopoulos, Dimakis and Cadambe’s.";

/// Zigzag and any-node codes, and errors.
pub const WTB: &str = "Wang, Tamo and Bruck, “Optimal Rebuilding of Multiple Erasures in MDS Codes”";
/// Parity repair.
pub const LT: &str = "Li and Tang, “Optimal Exact Repair Strategy for the Parity Nodes of the (k+2, k) Zigzag Code”";
/// The Hadamard code's repair.
pub const TYL: &str = "Tang, Yang and Li, “New Repair Strategy of Hadamard Minimum Storage Regenerating Code for Distributed Storage System”";
/// Cooperative repair.
pub const LCT: &str =
    "Liu, Cai and Tang, “A Cooperative Repair Scheme for Zigzag MSR Codes in Distributed Storage Systems”";
/// The shift-XOR code and the ring.
pub const SG: &str = "Sung and Gong, “A ZigZag-Decodable Code with the MDS Property for Distributed Storage Systems”";
/// Clay codes.
pub const CLAY: &str = "Vajha et al., “Clay Codes: Moulding MDS Codes to Yield an MSR Code”";
