use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use abwt_seqio::{OutputFile, check_distinct};

#[test]
fn a_file_changes_only_on_commit_and_keeps_its_links_and_mode() {
    let dir = tempfile::tempdir().unwrap();
    let (path, link) = (dir.path().join("out"), dir.path().join("link"));
    fs::write(&path, "earlier").unwrap();
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
    symlink("out", &link).unwrap();
    for (commit, expected) in [(false, "earlier"), (true, "later")] {
        let mut output = OutputFile::create(&link).unwrap();
        output.put(b"later").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"earlier");
        if commit {
            output.commit().unwrap();
        } else {
            drop(output);
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), expected);
        assert_eq!(dir.path().read_dir().unwrap().count(), 2);
    }
    assert!(link.is_symlink());
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn files_are_compared_by_identity() {
    let dir = tempfile::tempdir().unwrap();
    let at = |name| dir.path().join(name);
    fs::write(at("in"), "").unwrap();
    fs::hard_link(at("in"), at("hard")).unwrap();
    symlink("new", at("soft")).unwrap();
    assert!(check_distinct(&[&at("in")], &[&at("hard")]).is_err());
    assert!(check_distinct(&[], &[&at("./new"), &at("soft")]).is_err());
    assert!(check_distinct(&[Path::new("-"); 2], &[]).is_err());
    let null = Path::new("/dev/null");
    check_distinct(
        &[&at("in"), &at("in"), null],
        &[&at("new"), &at("other"), null, null],
    )
    .unwrap();
}
