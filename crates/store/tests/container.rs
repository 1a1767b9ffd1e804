//! What is written is read back, and no damage goes unnoticed.

use abwt_store::{Error, Kind, Store, Writer};

const KIND: Kind = Kind {
    magic: *b"ABWTTEST",
    version: 2,
    name: "test file",
};

fn file_of(kind: Kind, numbers: &[u32]) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), kind);
    writer.section(7, b"text").unwrap();
    writer.section::<u64>(9, &[]).unwrap();
    writer.begin(3).unwrap();
    for part in numbers.chunks(1000) {
        writer.append(part).unwrap();
    }
    writer.finish().unwrap()
}

fn verify(file: &[u8]) -> Result<(), Error> {
    Store::from_reader(file, KIND)?.verify()
}

#[test]
fn sections_come_back_across_write_chunks() {
    let numbers: Vec<u32> = (0..1_200_000).collect();
    let store = Store::from_reader(&file_of(KIND, &numbers)[..], KIND).unwrap();
    assert_eq!(store.read::<u32>(3).unwrap(), numbers);
    assert_eq!(store.read::<u8>(7).unwrap(), b"text");
    assert_eq!(store.read::<u64>(9).unwrap(), []);
    assert!(store.read::<u8>(4).is_err() && store.read::<u64>(7).is_err());
    store.verify().unwrap();
}

#[test]
fn every_flipped_bit_and_every_cut_is_refused() {
    let file = file_of(KIND, &[5; 1100]);
    for bit in 0..8 * file.len() {
        let mut damaged = file.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(verify(&damaged).is_err(), "bit {bit}");
    }
    for len in 0..file.len() {
        assert!(verify(&file[..len]).is_err(), "cut at {len}");
    }
}

#[test]
fn a_block_is_checked_when_it_is_first_used() {
    let mut file = file_of(KIND, &[5; 9000]);
    file[20_000] ^= 1;
    let store = Store::from_reader(&file[..], KIND).unwrap();
    let section = store.section::<u32>(3).unwrap();
    store.check(section, 0..8000);
    store.status().unwrap();
    store.check(section, 19_000..19_004);
    assert!(
        store
            .status()
            .unwrap_err()
            .to_string()
            .contains("byte 16384")
    );
}

#[test]
fn older_versions_open_and_newer_ones_do_not() {
    verify(&file_of(Kind { version: 1, ..KIND }, &[])).unwrap();
    let newer = verify(&file_of(Kind { version: 3, ..KIND }, &[]));
    assert!(matches!(newer, Err(Error::Newer { found: 3, known: 2 })));
}
