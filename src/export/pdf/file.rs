//! A PDF in the making: the numbering of its objects, and the compression of its streams.

use pdf_writer::{Filter, Name, Pdf, Ref};

/// zlib's usual balance of size and speed.
const COMPRESSION_LEVEL: u8 = 6;

pub struct PdfFile {
    pub pdf: Pdf,
    next_id: Ref,
}

impl PdfFile {
    pub fn new() -> Self {
        Self {
            pdf: Pdf::new(),
            next_id: Ref::new(1),
        }
    }

    /// The number for an object, which others may refer to before it is written.
    pub fn new_id(&mut self) -> Ref {
        self.next_id.bump()
    }

    pub fn write_compressed(&mut self, id: Ref, bytes: &[u8], subtype: Option<Name>) {
        let compressed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, COMPRESSION_LEVEL);

        let mut stream = self.pdf.stream(id, &compressed);
        stream.filter(Filter::FlateDecode);
        if let Some(subtype) = subtype {
            stream.pair(Name(b"Subtype"), subtype);
        }
    }
}
