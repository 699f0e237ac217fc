//! Times reading and each output, on the files in the folder `FIBULA_CORPUS` or else on a generated report.

use std::hint::black_box;
use std::sync::Arc;
use std::{env, fs, io};

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fibula::{Builder, Document, Format, ReadOptions, RichText, WriteOptions};

const CHAPTERS: usize = 200;

fn report() -> Vec<u8> {
    let chapter = |builder: Builder, number| {
        let prose = "A fibula is a brooch that fastens a cloak, and works like a safety pin. ".repeat(5);
        builder
            .heading(1, format!("Chapter {number}"))
            .paragraph(RichText::new().plain(&prose).bold("Bronze").footnote("Most pins are broken.").italic(&prose))
            .numbered_list(["Photograph it", "Name its parts", "Enter it in the register"])
            .table([["Bow", "Bronze", "52 mm"]; 8])
    };
    (1..=CHAPTERS).fold(Builder::new(), chapter).build().and_then(|report| report.to_doc()).expect("a valid report")
}

fn files() -> Vec<Vec<u8>> {
    let Some(folder) = env::var_os("FIBULA_CORPUS") else { return vec![report()] };
    let entries = fs::read_dir(folder).expect("FIBULA_CORPUS names a folder");
    entries.filter_map(|entry| fs::read(entry.ok()?.path()).ok()).filter(|file| fibula::read(file).is_ok()).collect()
}

fn stages(criterion: &mut Criterion) {
    let files: Vec<Arc<[u8]>> = files().into_iter().map(Arc::from).collect();
    let mut group = criterion.benchmark_group("stages");
    group.sample_size(10).throughput(Throughput::Bytes(files.iter().map(|file| file.len() as u64).sum()));
    let read = |file: &Arc<[u8]>| drop(black_box(ReadOptions::new().read_owned(file.clone())));
    group.bench_function("read", |bencher| bencher.iter(|| files.iter().for_each(read)));
    let options = WriteOptions::new();
    for format in [Format::Text, Format::Markdown] {
        let prepare = |file: &Arc<[u8]>| drop(black_box(ReadOptions::new().prepare(file.clone(), format, &options)));
        let name = format!("read for {}", format.extension());
        group.bench_function(name, |bencher| bencher.iter(|| files.iter().for_each(prepare)));
    }
    let documents: Vec<Document> = files.iter().flat_map(|file| fibula::read(file)).collect();
    for format in [Format::Text, Format::Markdown, Format::Html, Format::Json, Format::Docx, Format::Doc] {
        let write = |document: &Document| drop(black_box(document.write(format, &options, io::sink())));
        group.bench_function(format.extension(), |bencher| bencher.iter(|| documents.iter().for_each(write)));
    }
    group.finish();
}

criterion_group!(benches, stages);
criterion_main!(benches);
