//! Each stage by itself, on generated drawings: `cargo bench --features bench`.

#[path = "../tests/suite/common/generate.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod generate;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use orthopress::{Drawing, Format, Options, Rules};

fn formats(criterion: &mut Criterion, name: &str, drawing: &Drawing) {
    for (label, format) in [("gml", Format::Gml), ("graphml", Format::GraphMl)] {
        let text = orthopress::write(drawing, format).text;
        let mut group = criterion.benchmark_group(label);
        group.throughput(Throughput::BytesDecimal(text.len() as u64));
        group.bench_function(BenchmarkId::new("read", name), |timer| {
            timer.iter_with_large_drop(|| orthopress::read(text.as_bytes()))
        });
        group.bench_function(BenchmarkId::new("write", name), |timer| {
            timer.iter(|| orthopress::write(drawing, format))
        });
    }
}

fn geometry(criterion: &mut Criterion, name: &str, drawing: &Drawing) {
    let mut group = criterion.benchmark_group("geometry");
    group.throughput(Throughput::Elements(drawing.nodes().len() as u64));
    let mut measure = |stage: &str, work: &mut dyn FnMut() -> usize| {
        group.bench_function(BenchmarkId::new(stage, name), |timer| timer.iter(&mut *work));
    };
    measure("validate", &mut || orthopress::validate(drawing, Rules::Orthogonal).crossings);
    orthopress::stages::each(drawing, &mut measure).unwrap();
    measure("compact", &mut || orthopress::compact(drawing, &Options::default()).unwrap().report.rounds);
}

fn stages(criterion: &mut Criterion) {
    for (name, drawing) in [
        ("grid-1000", generate::grid(1, 1000)),
        ("grid-10000", generate::grid(1, 10_000)),
        ("boxes-1000", generate::boxes(1, 1000)),
    ] {
        formats(criterion, name, &drawing);
        geometry(criterion, name, &drawing);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = stages
}
criterion_main!(benches);
