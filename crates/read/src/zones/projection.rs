//! From a zone file's coordinates to degrees, or to metres in a plane.

use crate::error::{quoted, require};
use crate::guard::guarded;
use crate::surface::Surface;
use crate::{Error, Options};
use proj4rs::Proj;

/// The methods that the test below holds against PROJ. For any other we cannot vouch.
const METHODS: [&str; 12] =
    ["longlat", "tmerc", "utm", "lcc", "aea", "laea", "merc", "webmerc", "sterea", "somerc", "omerc", "cass"];

/// Web Mercator's numbers and the plain Mercator's. Their metres are not metres on the ground.
const MERCATOR: [&str; 5] = ["3857", "900913", "102100", "3785", "3395"];

pub(super) enum System {
    Degrees,
    /// With the metres in one unit.
    Plane(f64),
    /// A projection, and degrees on its own datum. A shift of datum changes no distance.
    Projected(Box<(Proj, Proj)>),
}

impl System {
    /// For a file with no `.prj`. `label` is what it calls its system, if anything.
    pub fn plain(label: Option<&str>, options: &Options) -> Result<Self, Error> {
        let label = label.unwrap_or_default();
        require!(
            !label.split(|c: char| !c.is_ascii_digit()).any(|number| MERCATOR.contains(&number)),
            "its coordinates are in {}, a Mercator projection, which stretches distances: save it in longitude and \
             latitude, or as a shapefile with its .prj",
            quoted(label)
        );
        Ok(if options.is_planar() { Self::Plane(options.unit.unwrap_or(1.0)) } else { Self::Degrees })
    }

    /// From the text of a `.prj`. Also gives the name that the text has for it.
    pub fn projected(text: &str) -> Result<(Self, String), Error> {
        let name = quoted(text.split('"').nth(1).unwrap_or(text));
        let read = || {
            // The parser recurses at each bracket.
            let text =
                Some(text.trim_start_matches('\u{feff}').trim()).filter(|text| text.matches(['[', '(']).count() < 500);
            let full = proj4wkt::wkt_to_projstring(text?).ok()?;
            let kept = |starts: &[&str], wanted: bool| {
                let words =
                    full.split_whitespace().filter(|word| starts.iter().any(|start| word.starts_with(start)) == wanted);
                words.collect::<Vec<_>>().join(" ")
            };
            let own = Proj::from_proj_string(&kept(&["+towgs84", "+nadgrids", "+datum", "+axis=neu"], false)).ok()?;
            let degrees =
                Proj::from_proj_string(&format!("+proj=longlat {}", kept(&["+a=", "+b=", "+rf=", "+R="], true)))
                    .ok()?;
            let method = kept(&["+proj="], true);
            (METHODS.contains(&method.strip_prefix("+proj=")?) && (own.is_latlong() || own.has_inverse()))
                .then_some((own, degrees))
        };
        let (own, degrees) = guarded(read).flatten().ok_or_else(|| {
            Error::Invalid(format!(
                "its .prj has the projection {name}, which cannot be undone here to 0.5%: save the zones in longitude and latitude"
            ))
        })?;
        Ok((if own.is_latlong() { Self::Degrees } else { Self::Projected((own, degrees).into()) }, name))
    }

    pub fn is_degrees(&self) -> bool {
        matches!(self, Self::Degrees)
    }

    pub fn unit(&self) -> Option<f64> {
        if let Self::Plane(metres) = self { Some(*metres) } else { None }
    }

    pub fn surface(&self) -> Surface {
        if self.unit().is_some() { Surface::Plane } else { Surface::Sphere }
    }

    pub fn place(&self, [x, y]: [f64; 2]) -> Result<[f64; 2], String> {
        match self {
            Self::Degrees => Ok([x, y]),
            Self::Plane(metres) => Ok([x * metres, y * metres]),
            Self::Projected(both) => {
                let mut point = (x, y, 0.0);
                let done = guarded(|| proj4rs::transform::transform(&both.0, &both.1, &mut point).ok());
                done.flatten().ok_or("it lies outside the map that the .prj describes")?;
                Ok([point.0.to_degrees(), point.1.to_degrees()])
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    /// `PROJECTIONS` may name a longer table than the one in `tests`.
    #[test]
    fn a_projection_keeps_distances_or_is_refused() {
        let own = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/projections.tsv");
        let table = std::fs::read_to_string(std::env::var("PROJECTIONS").unwrap_or(own.into())).unwrap();
        let (mut wrong, mut refused) = (Vec::new(), Vec::new());
        for [code, numbers, text] in table.lines().map(|line| line.split('\t').collect_array().unwrap()) {
            let numbers = numbers.split(' ').map(|number| number.parse().unwrap()).collect_vec();
            let [from, to, start, end] = numbers.as_chunks().0.try_into().unwrap();
            match System::projected(text)
                .ok()
                .and_then(|(system, _)| system.place(from).ok().zip(system.place(to).ok()))
            {
                Some(ends)
                    if (Surface::Sphere.length(ends.into()) / Surface::Sphere.length([start, end]) - 1.0).abs()
                        < 0.005 => {}
                Some(_) => wrong.push(code),
                None => refused.push(code),
            }
        }
        assert_eq!(wrong, [""; 0]);
        let usual = ["2263", "32633", "27700", "2154", "3857", "28992", "2056", "3035", "5070"];
        assert!(refused.contains(&"5514") && !usual.iter().any(|code| refused.contains(code)), "{refused:?}");
        println!("{} of {} were refused", refused.len(), table.lines().count());
    }
}
