//! Each target on its seeds, among them all that fuzzing has found, and on seeded changes to them.

use std::path::Path;

#[test]
fn no_seed_and_no_change_to_one_breaks_a_promise() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (name, target) in abwt_fuzz::TARGETS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("seeds")
            .join(name);
        let entries = folder.read_dir().unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let seeds: Vec<_> = paths
            .iter()
            .map(|path| std::fs::read(path).unwrap())
            .collect();
        assert!(
            seeds.iter().filter(|seed| target(seed)).count() > 0,
            "{name}"
        );
        let mut accepted = 0;
        for mut bytes in seeds.iter().cycle().take(300).cloned() {
            for _ in 0..rng.usize(1..4) {
                let [from, to] = [(); 2].map(|()| rng.usize(..bytes.len()));
                bytes[to] = [bytes[from], rng.u8(..), b'\n'][rng.usize(..3)];
            }
            accepted += usize::from(target(&bytes));
        }
        assert!((1..300).contains(&accepted), "{name}: {accepted}");
    }
}
