//! The stages that translate a case's N-code.

use super::{Trial, Verdict, layout, map};
use crate::failure::plain;
use crate::{Behaviour, Measure, Stage};
use nut_chain::{Level, Mode, Object, Site};
use std::sync::Arc;

impl Trial<'_> {
    pub(super) fn translate(&mut self, stage: Stage, site: Site) -> Verdict {
        let (Some((Object::N(ncode), _)), Some(set), Some(level)) =
            (self.record.ncode(), stage.set(), stage.level())
        else {
            return Ok(());
        };
        let directives = &self.case.directives;
        let mode = Mode { level, switches: directives.switches.clone() };
        let mut shapes = directives.shapes.iter().filter(|own| own.stage == stage);
        let made = match self.harness.toolchain.translate(ncode, set, &mode, site) {
            Ok(made) => made,
            Err(error) if plain(&error).starts_with("the generator") || shapes.next().is_some() => {
                return Err(plain(&error));
            }
            // It has refused the program, as a compiler may.
            Err(refusal) => {
                self.record.translations.remove(&stage);
                let error = format!("{refusal}\n").into();
                return self.observe(stage, Behaviour { output: Vec::new(), error, status: 1 });
            }
        };
        let is_plain = level <= Level::O0 && mode.switches.is_empty();
        let size = match made.image.object() {
            Some(Object::S(object)) => {
                layout::complaint(object).map_or(Ok(()), Err)?;
                if is_plain {
                    map::complaint_about_scode(ncode, object, &made.map).map_or(Ok(()), Err)?;
                }
                object.code.len() - 1
            }
            _ => made.image.size().bytes as usize,
        };
        // A module's map has only the places where it can stop.
        map::complaint(ncode, &made.map, is_plain && !set.is_binary()).map_or(Ok(()), Err)?;
        map::complaint_about_the_start(ncode, &made.map, set.is_binary()).map_or(Ok(()), Err)?;
        shapes
            .find_map(|shape| {
                shape.complaint(ncode, (&made.image, &made.map), self.harness.toolchain)
            })
            .map_or(Ok(()), Err)?;
        self.record.cost.0.insert(stage, Measure::of_object(made.image.bytes(), size, made.stats));
        let made = Arc::new((made.image, made.map));
        if self.record.translations.insert(stage, Arc::clone(&made)) == Some(made) {
            self.unchanged.push(stage);
        }
        Ok(())
    }
}
