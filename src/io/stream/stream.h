/* Reads bytes from a file or from memory, through layers that decompress them or convert their
 * encoding. */

#pragma once

#include "base/progress.h"

/* tf_stream_peek() looks at this many bytes. */
#define TF_STREAM_PEEK 512

/* A stream is a source of bytes, or a layer over another stream. Its errors do not name the
 * file. */
typedef struct TfStream TfStream;

struct TfStream {
  /* Returns the number of bytes read, 0 at the end, or -1 on failure. */
  gssize (*read)(TfStream *stream, char *buffer, gsize size, GError **error);
  void (*clear)(TfStream *stream); /* releases what this layer holds, apart from `below` */
  TfStream *below;                 /* owned; may be NULL */
  char peeked[TF_STREAM_PEEK];
  gsize n_peeked;
  gsize unchecked; /* bytes read since the free memory was last looked at */
};

/* Returns a new stream of a regular file, or NULL on failure. The stream copies `progress`, reports
 * its position to it, and fails once it is cancelled. */
TfStream *tf_stream_open_file(const char *path, const TfProgress *progress, GError **error);

/* Reads the rest of a stream from tf_stream_open_file(). Returns the SHA-256 of the whole file as a
 * new string "sha256:hex", or NULL on failure. */
char *tf_stream_finish_file(TfStream *file, GError **error);

/* Returns a new stream that takes ownership of `text`. */
TfStream *tf_stream_new_for_text(GString *text);

/* Each returns a new layer that takes ownership of `below`. The unpacker decompresses bzip2, xz and
 * zstd, and the decoder converts from `encoding` to UTF-8. */
TfStream *tf_stream_new_gzip(TfStream *below);
TfStream *tf_stream_new_unpacker(TfStream *below);
TfStream *tf_stream_new_decoder(TfStream *below, const char *encoding);

/* Fills `buffer`, unless the stream ends first. Returns the number of bytes read, or -1 on failure.
 * It also fails when the machine's free memory runs low. */
gssize tf_stream_read(TfStream *stream, char *buffer, gsize size, GError **error);

/* Fills `peeked` with the first bytes, which tf_stream_read() still returns afterwards. */
gboolean tf_stream_peek(TfStream *stream, GError **error);

/* Returns whether the bytes that tf_stream_peek() saw start with the `size` bytes of `magic`. */
gboolean tf_stream_starts_with(const TfStream *stream, const char *magic, gsize size);

/* Frees `stream` and every layer below it. `stream` may be NULL. */
void tf_stream_free(TfStream *stream);

/* Sets the error of a packed file that cannot be unpacked, and returns -1. */
gssize tf_stream_fail_damaged(GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStream, tf_stream_free)
