//! How much more memory this process can get. Only Linux tells; elsewhere nothing is refused.

use std::fs;
use std::path::Path;

/// The least that the machine, the control groups and the address-space limit leave, in bytes.
pub fn available_memory() -> Option<u64> {
    available_in(&|path| fs::read_to_string(path).ok())
}

type ReadFile<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// Where one version of control groups keeps its memory accounts.
struct Hierarchy {
    /// The middle field of its line in `/proc/self/cgroup`.
    controller: &'static str,
    root: &'static str,
    limit: &'static str,
    /// The line of `memory.stat` for memory that, unlike the page cache, cannot be given back.
    in_use: &'static str,
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "",
        root: "/sys/fs/cgroup",
        limit: "memory.max",
        in_use: "anon ",
    },
    Hierarchy {
        controller: "memory",
        root: "/sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        in_use: "total_rss ",
    },
];

fn available_in(read: ReadFile) -> Option<u64> {
    let proc = |file: &str, label| number(read, &Path::new("/proc").join(file), label);
    let machine = proc("meminfo", "MemAvailable:").map(|kib| kib << 10);
    let mapped = proc("self/status", "VmSize:").unwrap_or(0) << 10;
    let address_space =
        proc("self/limits", "Max address space").map(|limit| limit.saturating_sub(mapped));
    let groups = HIERARCHIES.iter().map(|groups| groups.available(read));
    groups.chain([machine, address_space]).flatten().min()
}

impl Hierarchy {
    /// A scheduler may set the limit on any group above this process's own.
    fn available(&self, read: ReadFile) -> Option<u64> {
        let memberships = read(Path::new("/proc/self/cgroup"))?;
        let own = memberships.lines().find_map(|line| {
            let (controller, path) = line.split_once(':')?.1.split_once(":/")?;
            (controller == self.controller).then_some(path)
        })?;
        let left_in = |group: &Path| {
            let directory = Path::new(self.root).join(group);
            let limit = number(read, &directory.join(self.limit), "")?;
            let in_use = number(read, &directory.join("memory.stat"), self.in_use);
            Some(limit.saturating_sub(in_use.unwrap_or(0)))
        };
        Path::new(own).ancestors().filter_map(left_in).min()
    }
}

/// The number after `label` at the start of a line; `None` for a word such as `unlimited`.
fn number(read: ReadFile, file: &Path, label: &str) -> Option<u64> {
    let text = read(file)?;
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const MACHINE: (&str, &str) = ("/proc/meminfo", "MemTotal: 99 kB\nMemAvailable:  50 kB\n");

    fn with_files(files: &[(&str, &str)]) -> Option<u64> {
        available_in(&|path| {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            file.map(|(_, text)| text.to_string())
        })
    }

    #[test]
    fn without_limits_the_machine_decides() {
        assert_eq!(with_files(&[]), None);
        let limits = ("/proc/self/limits", "Max address space unlimited unlimited");
        assert_eq!(with_files(&[MACHINE, limits]), Some(50 << 10));
    }

    #[test]
    fn mapped_memory_counts_against_the_address_space() {
        let limits = ("/proc/self/limits", "Max address space  5000  9000  bytes");
        let status = ("/proc/self/status", "VmSize:\t 1 kB");
        assert_eq!(with_files(&[MACHINE, limits, status]), Some(5000 - 1024));
    }

    #[test]
    fn the_limit_of_a_parent_group_counts() {
        let version_2 = [
            MACHINE,
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "3000\n"),
            ("/sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 1900\n"),
        ];
        assert_eq!(with_files(&version_2), Some(2000));
        let version_1 = [
            MACHINE,
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/job\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "700\n"),
        ];
        assert_eq!(with_files(&version_1), Some(700));
    }
}
