//! The flags that say how to read a file.

use crate::commands::flag_values;
use anyhow::ensure;
use coverprove_matching::read::{DateOrder, Ids, Merge, Options};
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
    #[arg(long, value_name = "MARK", help_heading = "Reading files")]
    decimal: Option<Mark>,
    /// The order of day, month and year, if the file leaves it open
    #[arg(long, value_name = "ORDER", help_heading = "Reading files")]
    date_order: Option<Dates>,
    /// The length of 1, if pickup times are plain numbers: 1s, 1ms, 1d, ...
    #[arg(long, value_name = "TIME", value_parser = flag_values::duration, help_heading = "Reading files")]
    time_unit: Option<Duration>,
    /// For times with no date: an earlier time than this, such as 4:00, is on the next day
    #[arg(long, value_name = "H:MM", value_parser = time_of_day, help_heading = "Reading files")]
    day_starts: Option<Duration>,
    /// Whether the first row is a header or a size line, if the file leaves it open
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), help_heading = "Reading files")]
    header: Option<bool>,
    /// What the ids of an edge list are, if the file leaves it open
    #[arg(long, value_name = "KIND", help_heading = "Reading files")]
    ids: Option<IdKind>,
    /// Skip and count the rows that do not fit the columns, instead of refusing the file
    #[arg(long, help_heading = "Reading files")]
    skip_bad_rows: bool,
    /// Skip and count the edges from a vertex to itself, instead of refusing the file
    #[arg(long, help_heading = "Reading files")]
    skip_loops: bool,
    /// What an edge is worth that is listed with several weights, in either direction
    #[arg(long, value_name = "HOW", help_heading = "Reading files")]
    merge: Option<Joining>,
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
    /// Places, of the trips or the zones, are x and y in this unit
    #[arg(long, alias = "zone-unit", help_heading = "Trips")]
    unit: Option<Unit>,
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

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Dates {
    Dmy,
    Mdy,
    Ymd,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum IdKind {
    /// Arrival positions, counted from 0
    #[value(name = "from-0")]
    FromZero,
    /// Arrival positions, counted from 1
    #[value(name = "from-1")]
    FromOne,
    /// Names, which arrive in order of first mention
    Names,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Joining {
    Max,
    Min,
    Sum,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Unit {
    #[value(aliases = ["metres", "meters"])]
    M,
    Km,
    #[value(alias = "feet")]
    Ft,
    /// The US survey foot
    UsFt,
    Mi,
}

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
        options.columns = self.columns.clone();
        options.decimal = self.decimal.map(|mark| if matches!(mark, Mark::Point) { '.' } else { ',' });
        options.date_order = self.date_order.map(|order| match order {
            Dates::Dmy => DateOrder::DayMonthYear,
            Dates::Mdy => DateOrder::MonthDayYear,
            Dates::Ymd => DateOrder::YearMonthDay,
        });
        options.time_unit = self.time_unit;
        options.vertices = vertices;
        options.day_starts = self.day_starts;
        options.header = self.header;
        options.ids = self.ids.map(|kind| match kind {
            IdKind::FromZero => Ids::FromZero,
            IdKind::FromOne => Ids::FromOne,
            IdKind::Names => Ids::Names,
        });
        options.skip_bad_rows = self.skip_bad_rows;
        options.member = self.member.clone();
        options.zones = self.zones.clone();
        options.planar = self.planar;
        options.max_trip = self.max_trip;
        options.max_detour = self.max_detour;
        (options.zone_columns, options.zone_member) = (self.zone_columns.clone(), self.zone_member.clone());
        options.unit = self.unit.map(|unit| match unit {
            Unit::M => 1.0,
            Unit::Km => 1000.0,
            Unit::Ft => 0.3048,
            Unit::UsFt => 1200.0 / 3937.0,
            Unit::Mi => 1609.344,
        });
        (options.from, options.until) = (self.from.clone(), self.until.clone());
        (options.skip_repeats, options.skip_loops) = (self.skip_repeats, self.skip_loops);
        options.merge = self.merge.map(|how| match how {
            Joining::Max => Merge::Max,
            Joining::Min => Merge::Min,
            Joining::Sum => Merge::Sum,
        });
        Ok(options)
    }
}
