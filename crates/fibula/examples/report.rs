//! Makes a small report: `cargo run --example report -- chart.png report.doc`.

use fibula::{Builder, Document, RichText};

fn report(chart: Vec<u8>) -> fibula::Result<Document> {
    Builder::new()
        .header("Orchard report")
        .title("The harvest")
        .paragraph(RichText::from("It was a ").bold("good").plain(" year.").footnote("Weighed at the gate."))
        .heading(1, "Yield")
        .table([["Fruit", "Tonnes"], ["Apples", "12"], ["Pears", "7"]])
        .picture(chart, "Tonnes by fruit")
        .heading(1, "Next steps")
        .numbered_list(["Prune the old trees", "Plant a row of plums"])
        .build()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, chart, output] = &Vec::from_iter(std::env::args_os())[..] else {
        return Err("usage: report PICTURE OUTPUT.doc".into());
    };
    let document = report(std::fs::read(chart)?)?;
    document.warnings().iter().for_each(|warning| eprintln!("{warning}"));
    Ok(std::fs::write(output, document.to_doc()?)?)
}
