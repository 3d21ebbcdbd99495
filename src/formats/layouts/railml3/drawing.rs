//! The drawn course of each net element.

use super::document::Railml3Document;
use crate::formats::xml::Element;
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// By the net element's id, from its start to its finish.
pub type DrawnCourses<'a> = FxHashMap<&'a str, Vec<Point>>;

/// A file may have several visualisations. This reads the first of those that draw the most.
pub fn fullest<'a>(document: &Railml3Document<'a>) -> DrawnCourses<'a> {
    let mut fullest = DrawnCourses::default();
    for visualisation in document.all(&["visualization", "infrastructureVisualization"]) {
        let courses = courses(visualisation);
        if courses.len() > fullest.len() {
            fullest = courses;
        }
    }
    fullest
}

fn courses<'a>(visualisation: &'a Element<'a>) -> DrawnCourses<'a> {
    let mut courses = DrawnCourses::default();
    for projection in visualisation.children_named("linearElementProjection") {
        if let Some(id) = projection.attribute("refersToElement")
            && let Some(course) = course(projection)
        {
            courses.insert(id, course);
        }
    }
    courses
}

/// `None` unless it has two or more coordinates, all of them sound.
fn course(projection: &Element) -> Option<Vec<Point>> {
    let mut course = Vec::new();
    for coordinate in projection.children_named("coordinate") {
        course.push(coordinate.point()?);
    }
    (course.len() > 1).then_some(course)
}
