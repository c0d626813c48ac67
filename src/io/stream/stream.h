#pragma once

#include "base/progress.h"

#define TF_STREAM_PEEK 512

/* A source of bytes: a file, or a layer that unpacks another stream. Its errors do not name the
 * file. */
typedef struct TfStream TfStream;

struct TfStream {
  /* The number of bytes read, 0 at the end, or -1. */
  gssize (*read)(TfStream *stream, char *buffer, gsize size, GError **error);
  void (*clear)(TfStream *stream);
  TfStream *below; /* owned; may be NULL */
  char peeked[TF_STREAM_PEEK];
  gsize n_peeked;
  gsize unchecked; /* bytes read since the free memory was last looked at */
};

/* Reports progress and stops with `progress`, which it copies. */
TfStream *tf_stream_open_file(const char *path, const TfProgress *progress, GError **error);

/* Reads what is left of such a file, and returns its SHA-256 as "sha256:hex". */
char *tf_stream_finish_file(TfStream *file, GError **error);

/* Takes `text`. */
TfStream *tf_stream_new_for_text(GString *text);

/* These take `below`. The second unpacks bzip2, xz and zstd; the third converts to UTF-8. */
TfStream *tf_stream_new_gzip(TfStream *below);
TfStream *tf_stream_new_unpacker(TfStream *below);
TfStream *tf_stream_new_decoder(TfStream *below, const char *encoding);

/* Fills `buffer` unless the stream ends first. Fails when the memory runs out. */
gssize tf_stream_read(TfStream *stream, char *buffer, gsize size, GError **error);

/* Fills `peeked` with the first bytes, which are still there to be read. */
gboolean tf_stream_peek(TfStream *stream, GError **error);
gboolean tf_stream_starts_with(const TfStream *stream, const char *magic, gsize size);
void tf_stream_free(TfStream *stream);

/* Sets the error of a packed file that cannot be unpacked, and returns -1. */
gssize tf_stream_fail_damaged(GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStream, tf_stream_free)
