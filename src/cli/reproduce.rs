//! `proxlab reproduce`.

use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::race::{Keep, Race};
use super::{files, interrupt, terminal};
use crate::experiment::sources;
use crate::papers::account::{Block, comparison, introduction};
use crate::papers::{PAPERS, Paper, Study, at_equal_cost};
use crate::problem::kinds::ProblemSpec;
use crate::{Error, Experiment, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The paper, named by its method; without one, all five
    #[arg(value_parser = ids(), ignore_case = true)]
    paper: Option<String>,
    /// Only this one of the paper's experiments, such as `disk` or `table1`
    #[arg(long, value_name = "NAME", requires = "paper")]
    only: Option<String>,
    /// The sharp picture to blur and restore: a file, or `sample:NAME` [default: sample:camera]
    #[arg(long, value_name = "FILE")]
    image: Option<String>,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "reproduced")]
    out: PathBuf,
}

fn ids() -> clap::builder::PossibleValuesParser {
    PAPERS.iter().map(|paper| paper.id.as_str()).collect::<Vec<_>>().into()
}

/// Where one paper's results go, and its account so far.
struct Reproduction<'a> {
    path: PathBuf,
    inputs: &'a [PathBuf],
    markdown: String,
}

pub fn run(Arguments { paper, only, image, out }: &Arguments) -> Result<()> {
    let picture = image.as_deref().map(reference).transpose()?;
    let inputs: Vec<PathBuf> = picture.iter().map(PathBuf::from).collect();
    let is_wanted =
        |candidate: &&Paper| paper.as_ref().is_none_or(|id| id.eq_ignore_ascii_case(&candidate.id));
    for paper in PAPERS.iter().filter(is_wanted).take_while(|_| !interrupt::is_requested()) {
        let studies = studies(paper, only.as_deref())?;
        let experiments = studies.iter().map(|study| study.experiment(picture.as_deref()));
        let experiments = experiments.collect::<Result<Vec<_>>>()?;
        let mut reproduction =
            Reproduction { path: out.join(&paper.id), inputs: &inputs, markdown: String::new() };
        reproduction.paper(paper, &studies, &experiments)?;
    }
    let ending = if interrupt::is_requested() { "Interrupted. The results so far" } else { "The results" };
    terminal::tell(&format!("{ending} are in {}", out.display()));
    Ok(())
}

/// A path is made absolute, so that the experiment files that are written can be run from anywhere.
fn reference(image: &str) -> Result<String> {
    sources::photo(image, Path::new(""), "--image")?;
    if !Path::new(image).exists() {
        return Ok(image.to_owned());
    }
    let path = std::path::absolute(image).map_err(|cause| Error::file(image, cause))?;
    Ok(path.to_string_lossy().into_owned())
}

fn studies<'a>(paper: &'a Paper, only: Option<&str>) -> Result<Vec<&'a Study>> {
    let chosen: Vec<_> = paper.studies.iter().filter(|study| only.is_none_or(|id| id == study.id)).collect();
    if chosen.is_empty() {
        let ids: Vec<&str> = paper.studies.iter().map(|study| study.id.as_str()).collect();
        return Err(Error::field("--only", format!("the {} paper has {}", paper.name, ids.join(", "))));
    }
    Ok(chosen)
}

impl Reproduction<'_> {
    fn paper(&mut self, paper: &Paper, studies: &[&Study], experiments: &[Experiment]) -> Result<()> {
        self.add(&[
            Block::Heading(1, format!("The {} paper", paper.name)),
            Block::Paragraph(format!("{}, {}.", paper.authors, paper.title)),
        ])?;
        let mut previous = None;
        for (&study, experiment) in studies.iter().zip(experiments).take_while(|_| !interrupt::is_requested())
        {
            self.add(&[Block::Heading(2, study.title.clone())])?;
            self.add(&introduction(study, previous.replace(study)))?;
            self.study(study, experiment)?;
        }
        Ok(())
    }

    fn study(&mut self, study: &Study, experiment: &Experiment) -> Result<()> {
        let race = Race::prepare(experiment)?;
        let folder = Folder::create(&self.path.join(&study.id), self.inputs)?;
        folder.write("experiment.json", experiment.to_json() + "\n")?;
        let outcome = race.run(&study.title, Keep::Everything)?;
        files::write(&folder, &race, &outcome)?;
        let table = comparison(&study.published, &experiment.stop, &outcome.tracks);
        folder.write_table("comparison", &table)?;
        folder.write("comparison.csv", table.to_csv())?;
        self.add(&[Block::Paragraph(provenance(study, experiment)), Block::Table(table)])?;
        if interrupt::is_requested() {
            return self.add(&[Block::Paragraph("This run was interrupted.".into())]);
        }

        let budgeted = at_equal_cost(experiment);
        let outcome = Race { experiment: &budgeted, ..race }.run("At equal cost", Keep::Rows)?;
        if interrupt::is_requested() {
            return Ok(());
        }
        let table = comparison(&[], &budgeted.stop, &outcome.tracks);
        folder.write("equal-cost.json", outcome.summary().to_json() + "\n")?;
        folder.write_table("equal-cost", &table)?;
        let caption = format!("At equal cost, with {} gradients each:", experiment.stop.iterations);
        self.add(&[Block::Paragraph(caption), Block::Table(table)])
    }

    /// Prints the blocks, and brings the paper's README up to date.
    fn add(&mut self, blocks: &[Block]) -> Result<()> {
        self.markdown.extend(blocks.iter().map(Block::to_markdown));
        Folder::create(&self.path, self.inputs)?.write("README.md", &self.markdown)?;
        terminal::print(&blocks.iter().map(Block::to_text).collect::<String>())
    }
}

fn provenance(study: &Study, experiment: &Experiment) -> String {
    let picture = match &experiment.problem {
        ProblemSpec::Deblur(spec) => spec.truth.as_deref(),
        _ => None,
    };
    let (ours, caveat) = match picture {
        Some(name) if name.starts_with("sample:") => {
            (name, "That is not this picture, so compare only the order.")
        }
        Some(name) => (name, "Unless that is this picture, compare only the order."),
        None => ("our own draw", "That is not this draw, so compare only the order."),
    };
    format!("Run on {ours}. The paper used {}. {caveat}", study.data)
}
