//! Which columns of a zone file hold the id and the place.

use crate::cell::{place, shape};
use crate::error::{few, quoted, require};
use crate::guess::names::{LATITUDE, LONGITUDE, Name, X, Y, plain};
use crate::surface::Surface;
use crate::table::{Head, Row};
use crate::{Error, Options};
use itertools::Itertools;

pub(super) const NEEDS: &str = "it needs an id and a place: name the columns with --zone-columns ID,LON,LAT or ID,SHAPE, \
                                each by its header or its number from 1";

pub(super) struct ZoneColumns {
    /// The column that its name, or the user, says is the id.
    pub named_id: Option<usize>,
    /// The columns in which the trips' ids are to be looked for.
    pub possible_ids: Vec<usize>,
    /// A longitude and a latitude, or one column of shapes.
    pub place: Vec<usize>,
    /// Whether nothing but their order says which column is which.
    pub by_order: bool,
}

pub(super) fn is_place(cell: &str) -> bool {
    place::point(cell).is_some() || shape::is_shape(cell)
}

/// The columns that `--zone-columns` gives for the id, the longitude, the latitude and the shape.
fn wishes(head: &Head, width: usize, spec: &str) -> Result<[Option<usize>; 4], Error> {
    let find = |wish: &str| {
        let by_name = |same: &dyn Fn(&str) -> bool| head.names.iter().positions(|name| same(name)).exactly_one().ok();
        let by_number =
            wish.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1);
        by_number.or(by_name(&|name| name == wish)).or(by_name(&|name| plain(name) == plain(wish))).ok_or_else(|| {
            let names = few((0..width).map(|column| head.name(column)));
            Error::Invalid(format!("--zone-columns: {} is not one of its columns, which are {names}", quoted(wish)))
        })
    };
    let (parts, mut found) = (spec.split(',').map(str::trim).collect_vec(), [None; 4]);
    for (index, part) in parts.iter().enumerate() {
        let (role, column) = part.split_once('=').unwrap_or(("", part));
        let role = match (role.trim(), index, parts.len()) {
            ("id", ..) | ("", 0, ..=3) => 0,
            ("lon" | "longitude" | "x", ..) | ("", 1, 3) => 1,
            ("lat" | "latitude" | "y", ..) | ("", 2, 3) => 2,
            ("shape" | "geometry", ..) | ("", 1, 2) => 3,
            _ => {
                return Err(Error::Invalid(
                    "--zone-columns takes ID,LON,LAT or ID,SHAPE, or some of id=, lon=, lat= and shape=".into(),
                ));
            }
        };
        let column = find(column.trim())?;
        let other_axis = [&[][..], LATITUDE, LONGITUDE, &[]][role];
        require!(
            part.contains('=') || !head.names.get(column).is_some_and(|name| Name::new(name).is_on(other_axis)),
            "--zone-columns takes the longitude before the latitude, and {} is in the other's place. If its header is \
             wrong, give lon=NAME,lat=NAME",
            head.name(column)
        );
        require!(
            !found.contains(&Some(column)) && found[role].replace(column).is_none(),
            "--zone-columns repeats itself"
        );
    }
    require!(found[1].is_some() == found[2].is_some(), "--zone-columns needs both lon and lat, or neither");
    require!(found[1].is_none() || found[3].is_none(), "--zone-columns gives both coordinates and a shape");
    Ok(found)
}

/// The columns of the place, as the header and the first rows show them.
fn shown_place(head: &Head, width: usize, planar: bool) -> Option<Vec<usize>> {
    let shapes = (0..width).filter(|&column| head.values(column).any(is_place)).collect_vec();
    if head.names.is_empty() {
        return (width == 3 && shapes.is_empty() || width == 2 && shapes == [1]).then(|| (1..width).collect());
    }
    let names = head.names.iter().map(|name| Name::new(name)).collect_vec();
    let axis = |degrees: &[&str], metres: &[&str]| {
        let order = if planar { [metres, degrees] } else { [degrees, metres] };
        let found = order.into_iter().map(|axis| names.iter().positions(|name| name.is_on(axis)).collect_vec());
        found.into_iter().find(|found| !found.is_empty())
    };
    match (axis(LONGITUDE, X).as_deref(), axis(LATITUDE, Y).as_deref(), &shapes[..]) {
        (Some(&[across]), Some(&[up]), _) if across != up => Some(vec![across, up]),
        (None, _, &[shape]) | (_, None, &[shape]) => Some(vec![shape]),
        _ => None,
    }
}

/// The one column of `others` with the best name for an id: `zone_id`, then `zone`, then `OBJECTID`.
fn named_id(head: &Head, others: &[usize]) -> Option<usize> {
    let header = |column: usize| head.names.get(column).map_or("", String::as_str);
    let numbered = |column: usize| header(column).to_lowercase().ends_with("id");
    let of_place = |column: usize| {
        let places = ["", "location", "zone", "node", "station", "stop", "area", "osm", "taz"];
        !header(column).is_empty() && Name::new(header(column)).is(&places)
    };
    let rules: [&dyn Fn(usize) -> bool; 4] =
        [&|column| of_place(column) && numbered(column), &of_place, &numbered, &|_| true];
    let found = rules.iter().map(|fits| others.iter().copied().filter(|&column| fits(column)).collect_vec());
    found.into_iter().find(|found| !found.is_empty())?.into_iter().exactly_one().ok()
}

/// `shapes` is the column of shapes, if the format has one of its own.
pub(super) fn choose(head: &Head, shapes: Option<usize>, options: &Options) -> Result<ZoneColumns, Error> {
    let width = head.sample.first().map_or(0, Row::width).max(head.names.len());
    let [id, across, up, shape] =
        options.zone_columns.as_deref().map_or(Ok([None; 4]), |spec| wishes(head, width, spec))?;
    // Columns of x and y would not say that they are in the system of the shapes beside them.
    let declares =
        |column| head.systems.contains_key(&column) || head.values(column).any(|cell| shape::srid(cell).is_some());
    let shapes = shapes
        .or_else(|| (0..width).find(|&own| options.is_planar() && declares(own) && head.values(own).any(is_place)));
    let wished = across.zip(up).map(|(across, up)| vec![across, up]).or(shape.or(shapes).map(|shape| vec![shape]));
    let by_order = wished.is_none() && head.names.is_empty();
    let place = wished.or_else(|| shown_place(head, width, options.is_planar())).ok_or(Error::Invalid(NEEDS.into()))?;
    let mut others = (0..width).filter(|column| !place.contains(column)).collect_vec();
    others.retain(|&column| id.map_or(!head.unreadable.contains_key(&column), |id| id == column));
    require!(!others.is_empty(), "{NEEDS}");
    Ok(ZoneColumns { named_id: named_id(head, &others), possible_ids: others, place, by_order })
}

impl ZoneColumns {
    pub fn note(&self, head: &Head, id: usize, surface: Surface) -> String {
        let roles: &[&str] = match (self.place.len(), surface) {
            (1, _) => &["shape"],
            (_, Surface::Sphere) => &["longitude", "latitude"],
            (_, Surface::Plane) => &["x", "y"],
        };
        let place =
            roles.iter().zip(&self.place).map(|(role, &column)| format!("{role} = {}", head.name(column))).join(", ");
        format!("Zone columns: id = {}, {place}.", head.name(id))
    }
}
