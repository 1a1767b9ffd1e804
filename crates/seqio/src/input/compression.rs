//! Decompression, chosen by a stream's first bytes.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::GzDecoder;
use liblzma::stream::CONCATENATED;

use super::{Role, Stream, put_back, take_head};

/// A download is sometimes compressed a second time; a stream that never ends unpacking is not.
const MAX_LAYERS: usize = 3;
/// A zstd or xz header can ask for gigabytes of history. This allows 256 MiB.
const MAX_WINDOW_LOG: u32 = 28;
const BUFFER_LEN: usize = 1 << 16;

/// Undoes every layer of compression.
pub(super) fn decompress(mut stream: Stream, role: Role) -> io::Result<Stream> {
    for _ in 0..MAX_LAYERS {
        let head = take_head(&mut stream, 6)?;
        stream = put_back(head.clone(), stream);
        let buffered = |stream| BufReader::with_capacity(BUFFER_LEN, stream);
        stream = match head[..] {
            [0x1f, 0x8b, ..] => labelled("gzip", Gzip::new(buffered(stream), role)),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let mut decoder = zstd::Decoder::with_buffer(buffered(stream))?;
                decoder.window_log_max(MAX_WINDOW_LOG)?;
                labelled("zstd", decoder)
            }
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => labelled(
                "bzip2",
                bzip2::bufread::MultiBzDecoder::new(buffered(stream)),
            ),
            [0xfd, b'7', b'z', b'X', b'Z', 0] => {
                let limit = (1 << MAX_WINDOW_LOG) + (1 << 20);
                let state = liblzma::stream::Stream::new_stream_decoder(limit, CONCATENATED)?;
                labelled(
                    "xz",
                    liblzma::bufread::XzDecoder::new_stream(buffered(stream), state),
                )
            }
            _ => break,
        };
    }
    Ok(stream)
}

fn labelled(format: &'static str, decoder: impl Read + Send + 'static) -> Stream {
    Box::new(Labelled { format, decoder })
}

/// Says of a decoder's errors what they mean for the file.
struct Labelled<R> {
    format: &'static str,
    decoder: R,
}

impl<R: Read> Read for Labelled<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            let format = self.format;
            if error.raw_os_error().is_some() || error.kind() == ErrorKind::Interrupted {
                error
            } else if error.kind() == ErrorKind::UnexpectedEof {
                io::Error::other(format!("the {format} data is truncated"))
            } else if error.to_string().contains("memory") {
                let mib = 1 << (MAX_WINDOW_LOG - 20);
                io::Error::other(format!(
                    "the {format} data needs a window over {mib} MiB; pipe it through {format} -d"
                ))
            } else {
                io::Error::other(format!("the {format} data is damaged ({error})"))
            }
        })
    }
}

/// Any number of gzip members, then any zero padding.
struct Gzip {
    /// `None` after the end.
    member: Option<GzDecoder<BufReader<Stream>>>,
    member_has_data: bool,
    /// BGZF ends with an empty member. FASTA cut between two members has no other sign of it;
    /// reads are exempt, as not every writer of FASTQ adds that member.
    needs_bgzf_end: bool,
}

impl Gzip {
    fn new(input: BufReader<Stream>, role: Role) -> Self {
        Self {
            member: Some(GzDecoder::new(input)),
            member_has_data: false,
            needs_bgzf_end: role == Role::Reference,
        }
    }

    fn next_member(&mut self) -> io::Result<()> {
        let Some(member) = self.member.take() else {
            return Ok(());
        };
        let extra = member.header().and_then(|header| header.extra());
        let is_bgzf = extra.is_some_and(|extra| extra.starts_with(b"BC"));
        let mut input = member.into_inner();
        while input.fill_buf()?.first() == Some(&0) {
            let zeros = input.buffer().iter().take_while(|&&byte| byte == 0).count();
            input.consume(zeros);
        }
        if !input.buffer().is_empty() {
            self.member = Some(GzDecoder::new(input));
        } else if is_bgzf && self.member_has_data && self.needs_bgzf_end {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        self.member_has_data = false;
        Ok(())
    }
}

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                self.member_has_data |= len > 0;
                return Ok(len);
            }
            self.next_member()?;
        }
        Ok(0)
    }
}
