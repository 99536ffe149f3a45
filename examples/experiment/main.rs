//! The paper's experiment: the traditional method, Fled-Five as published, and ours, on grids of the paper's three kinds.
//!
//! `cargo run --release --example experiment [DRAWINGS OF EACH SIZE]`

mod grids;

use grids::Family;
use orthopress::{CompactError, Drawing, Method, Options, Rules};

const SIZES: [usize; 4] = [40, 80, 160, 320];
const METHODS: [(&str, Method); 3] =
    [("TRAD", Method::Trad), ("FF, paper", Method::Paper), ("FF, ours", Method::Ff)];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: u64 = std::env::args().nth(1).map_or(Ok(5), |word| word.parse())?;
    println!("Means over {count} drawings each of {SIZES:?} nodes; in brackets, as a share of TRAD's.\n");
    println!(
        "{:<13}{:<10}{:>18}{:>18}{:>18}{:>18}{:>18}",
        "", "", "length", "area", "longest edge", "bends", "milliseconds"
    );
    for family in Family::ALL {
        let seeds = SIZES.into_iter().flat_map(|size| (0..count).map(move |seed| (size, seed)));
        let drawings = seeds.map(|(size, seed)| family.drawing(size, seed)).collect::<Result<Vec<_>, _>>()?;
        let rows =
            METHODS.iter().map(|&(_, method)| means(&drawings, method)).collect::<Result<Vec<_>, _>>()?;
        for ((name, _), row) in METHODS.iter().zip(&rows) {
            let cells =
                row.iter().zip(rows[0]).map(|(mean, base)| format!("{mean:>10.1} ({:>5.2})", mean / base));
            println!("{:<13}{name:<10}{}", family.name(), cells.collect::<String>());
        }
    }
    Ok(())
}

/// In the order of the table's columns.
fn means(drawings: &[Drawing], method: Method) -> Result<[f64; 5], CompactError> {
    let mut options = Options::default();
    (options.method, options.rules) = (method, Rules::Grid);
    let mut means = [0.0; 5];
    for drawing in drawings {
        let report = orthopress::compact(drawing, &options)?.report;
        let after = report.after;
        let figures =
            [after.length, after.area, after.max_length, after.bends as f64, 1000.0 * report.seconds];
        means.iter_mut().zip(figures).for_each(|(mean, figure)| *mean += figure / drawings.len() as f64);
    }
    Ok(means)
}
