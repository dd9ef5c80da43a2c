//! One day out of a long month, for `scripts/bench`.
//!
//! `write PATH ROWS` writes a month of trips by zone as Parquet, with the zones in `PATH.zones`. The rows are in no
//! order, which spares the reader nothing. `read PATH` prints the seconds that one day takes, and its count of trips.

use coverprove_read::{Contents, Options};
use parquet::basic::Compression;
use parquet::data_type::{Int32Type, Int64Type};
use parquet::file::{properties::WriterProperties, writer::SerializedFileWriter};
use rand::{Rng, SeedableRng};
use std::error::Error;
use std::time::Instant;

const SCHEMA: &str = "message trips {
    required int64 pickup_datetime (TIMESTAMP(MICROS, false)); required int32 PULocationID; required int32 DOLocationID; }";
/// 2025-11-01, in seconds since 1970.
const START: i64 = 1_761_955_200;
const GROUP: usize = 1 << 20;
const ZONES: i32 = 263;

fn write(path: &str, rows: usize) -> Result<(), Box<dyn Error>> {
    let zone = |id: i32| format!("{id},{},{}\n", -74.1 + 0.02 * f64::from(id % 16), 40.6 + 0.02 * f64::from(id / 16));
    std::fs::write(format!("{path}.zones"), "id,lon,lat\n".to_owned() + &(1..=ZONES).map(zone).collect::<String>())?;
    let schema = parquet::schema::parser::parse_message_type(SCHEMA)?;
    let properties = WriterProperties::builder().set_compression(Compression::SNAPPY).build();
    let mut file = SerializedFileWriter::new(std::fs::File::create(path)?, schema.into(), properties.into())?;
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    for size in (0..rows).step_by(GROUP).map(|done| GROUP.min(rows - done)) {
        let mut group = file.next_row_group()?;
        for index in 0..3 {
            let mut column = group.next_column()?.ok_or("the schema has three columns")?;
            if index == 0 {
                let times: Vec<i64> =
                    (0..size).map(|_| 1_000_000 * (START + rng.random_range(0..30 * 86_400))).collect();
                column.typed::<Int64Type>().write_batch(&times, None, None)?;
            } else {
                let ids: Vec<i32> = (0..size).map(|_| rng.random_range(1..=ZONES)).collect();
                column.typed::<Int32Type>().write_batch(&ids, None, None)?;
            }
            column.close()?;
        }
        group.close()?;
    }
    Ok(file.close().map(drop)?)
}

fn read(path: &str) -> Result<(), Box<dyn Error>> {
    let (mut options, start) = (Options::default(), Instant::now());
    options.zones = Some(format!("{path}.zones").into());
    (options.from, options.until) = (Some("2025-11-12".into()), Some("2025-11-13".into()));
    let Contents::Trips(trips) = coverprove_read::open(path.as_ref(), &options)?.contents else { Err("no trips")? };
    println!("{} {}", start.elapsed().as_secs_f64(), trips.ends.len());
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["write", path, rows] => write(path, rows.parse()?),
        ["read", path] => read(path),
        // `cargo bench` and `cargo test` run it with their own flags.
        _ => Ok(()),
    }
}
