//! The flags that say how to read a file.

use crate::commands::flag_values;
use anyhow::ensure;
use clap::builder::{BoolishValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use coverprove_matching::read::{DateOrder, Ids, Merge, Moved, Options};
use itertools::Itertools;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
#[group(id = "reading")]
pub struct Reading {
    /// Columns by header or number from 1: u,v,weight, or time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat,
    /// or with --zones time,pickup,dropoff, or ROLE=COLUMN for some
    #[arg(long, value_name = "LIST", help_heading = "Reading files")]
    columns: Option<String>,
    /// The decimal mark of weights and of metres, if the file leaves it open
    #[arg(long, value_name = "MARK", value_parser = choice(&[("point|.", '.'), ("comma|,", ',')]), help_heading = "Reading files")]
    decimal: Option<char>,
    /// The order of day, month and year, if the file leaves it open
    #[arg(long, value_name = "ORDER", value_parser = choice(DATES), help_heading = "Reading files")]
    date_order: Option<DateOrder>,
    /// The length of 1, if pickup times are plain numbers: 1s, 1ms, 1d, ...
    #[arg(long, value_name = "TIME", value_parser = flag_values::duration, help_heading = "Reading files")]
    time_unit: Option<Duration>,
    /// For times with no date: an earlier time than this, such as 4:00, is on the next day
    #[arg(long, value_name = "H:MM", value_parser = time_of_day, help_heading = "Reading files")]
    day_starts: Option<Duration>,
    /// Whether the first row is a header or a size line, if the file leaves it open
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), help_heading = "Reading files")]
    header: Option<bool>,
    /// What the ids of an edge list are: arrival positions, names, or names that each column has for its own side
    #[arg(long, value_name = "KIND", value_parser = choice(IDS), help_heading = "Reading files")]
    ids: Option<Ids>,
    /// Skip and count the rows that do not fit the columns, instead of refusing the file; and accept any share of skipped rows
    #[arg(long, help_heading = "Reading files")]
    skip_bad_rows: bool,
    /// Skip and count the edges from a vertex to itself, instead of refusing the file
    #[arg(long, help_heading = "Reading files")]
    skip_loops: bool,
    /// Skip and count the edges of negative weight, instead of refusing the file
    #[arg(long, help_heading = "Reading files")]
    skip_negative: bool,
    /// Keep only the pairs that are listed both ways; --mutual=no keeps all
    #[arg(long, value_name = "yes|no", num_args = 0..=1, require_equals = true, default_missing_value = "yes")]
    #[arg(value_parser = BoolishValueParser::new(), help_heading = "Reading files")]
    mutual: Option<bool>,
    /// What an edge is worth that is listed with several weights, in either direction
    #[arg(long, value_name = "HOW", value_parser = choice(&[("max", Merge::Max), ("min", Merge::Min), ("sum", Merge::Sum)]), help_heading = "Reading files")]
    merge: Option<Merge>,
    /// The file to read in a zip archive that has several; with a *, all that fit are read as one
    #[arg(long, value_name = "NAME", help_heading = "Reading files")]
    member: Option<String>,
    /// Take the trips from this date or time on: 2025-11-12, or 2025-11-12T08:30
    #[arg(long, value_name = "WHEN", help_heading = "Trips")]
    from: Option<String>,
    /// Take the trips before this date or time, which is not included
    #[arg(long, value_name = "WHEN", help_heading = "Trips")]
    until: Option<String>,
    /// Skip and count a trip with the time and both places of an earlier row
    #[arg(long, help_heading = "Trips")]
    skip_repeats: bool,
    /// The places of zones, nodes or stations: a table, GeoJSON, or a shapefile, zipped or not
    #[arg(long, value_name = "FILE", help_heading = "Trips")]
    pub zones: Option<PathBuf>,
    /// The zone file's columns, by header or number from 1: ID,LON,LAT or ID,SHAPE, or some of id=, lon=, lat= and shape=
    #[arg(long, value_name = "LIST", requires = "zones", help_heading = "Trips")]
    zone_columns: Option<String>,
    /// The file to read, if the zones are a zip archive that has several
    #[arg(long, value_name = "NAME", requires = "zones", help_heading = "Trips")]
    zone_member: Option<String>,
    /// Where an id stands that has several points in the zone file
    #[arg(long, value_name = "WHICH", value_parser = choice(MOVED), requires = "zones", help_heading = "Trips")]
    moved: Option<Moved>,
    /// Places, of the trips or the zones, are x and y in this unit; us-ft is the US survey foot
    #[arg(long, alias = "zone-unit", value_parser = choice(UNITS), help_heading = "Trips")]
    unit: Option<f64>,
    /// Places are x and y in metres
    #[arg(long, help_heading = "Trips")]
    planar: bool,
    /// Skip and count longer trips: 80km, 5000m, 50mi or none; a bare number is in km [default: 500km]
    #[arg(long, value_name = "LENGTH", value_parser = metres, help_heading = "Trips")]
    max_trip: Option<f64>,
    /// Allow only routes on which neither rider goes this much further than alone, such as 40%
    #[arg(long, value_name = "SHARE", value_parser = share, help_heading = "Trips")]
    max_detour: Option<f64>,
}

/// A flag's values. A bar in a name parts it from its aliases.
fn choice<T: Copy + Send + Sync + 'static>(all: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    let value = |names: &'static str| {
        PossibleValue::new(names.split('|').next().unwrap_or(names)).aliases(names.split('|').skip(1))
    };
    PossibleValuesParser::new(all.iter().map(|(names, _)| value(names))).try_map(|text| {
        all.iter().find(|(names, _)| names.split('|').contains(&&text[..])).map(|own| own.1).ok_or("no such value")
    })
}

const DATES: &[(&str, DateOrder)] =
    &[("dmy", DateOrder::DayMonthYear), ("mdy", DateOrder::MonthDayYear), ("ymd", DateOrder::YearMonthDay)];
const IDS: &[(&str, Ids)] =
    &[("from-0", Ids::FromZero), ("from-1", Ids::FromOne), ("names", Ids::Names), ("sides", Ids::Sides)];
const MOVED: &[(&str, Moved)] = &[("first", Moved::First), ("last", Moved::Last), ("middle", Moved::Middle)];
const UNITS: &[(&str, f64)] =
    &[("m|metres|meters", 1.0), ("km", 1000.0), ("ft|feet", 0.3048), ("us-ft", 1200.0 / 3937.0), ("mi", 1609.344)];

fn amount(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|amount: &f64| amount.is_finite() && *amount >= 0.0)
}

fn metres(text: &str) -> Result<f64, String> {
    let units = [("km", 1000.0), ("mi", 1609.344), ("m", 1.0), ("", 1000.0)];
    let length = units.iter().find_map(|(name, unit)| Some(amount(text.strip_suffix(name)?)? * unit));
    let length = if text == "none" { Some(f64::INFINITY) } else { length.filter(|length| *length > 0.0) };
    length.ok_or("expected a length such as 80km, 5000m or 50mi, or none".into())
}

/// A bare 40 could mean 40% or 4000%.
fn share(text: &str) -> Result<f64, String> {
    let share = text
        .strip_suffix('%')
        .map_or(amount(text).filter(|share| *share < 1.0), |percent| Some(amount(percent)? / 100.0));
    share.ok_or("expected a percentage such as 40%, or a share below 1 such as 0.4".into())
}

fn time_of_day(text: &str) -> Result<Duration, String> {
    let fields =
        text.split_once(':').and_then(|(hour, minute)| hour.parse::<u64>().ok().zip(minute.parse::<u64>().ok()));
    let (hour, minute) =
        fields.filter(|&(hour, minute)| hour < 24 && minute < 60).ok_or("expected a time of day, such as 4:00")?;
    Ok(Duration::from_secs(3600 * hour + 60 * minute))
}

impl Reading {
    pub fn options(&self, vertices: Option<usize>) -> anyhow::Result<Options> {
        ensure!(self.time_unit != Some(Duration::ZERO), "--time-unit must be longer than 0");
        let mut options = Options::default();
        macro_rules! copy {
            ($($flag:ident)*) => { $(options.$flag = self.$flag.clone();)* };
        }
        copy!(columns decimal date_order time_unit day_starts header ids skip_bad_rows skip_loops skip_negative mutual merge member);
        copy!(from until skip_repeats zones zone_columns zone_member moved unit planar max_trip max_detour);
        options.vertices = vertices;
        Ok(options)
    }
}
