//! Properties that hold for every table, tried on tables generated from seeds.

mod agreement;
mod compiled;
mod printing;
mod recovery;
