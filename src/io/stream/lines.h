/* Splits a stream into lines that end in LF, CR or CRLF, and drops its byte-order mark and zero
 * bytes. */

#pragma once

#include "io/stream/stream.h"

typedef struct TfLines TfLines;

/* Returns a new line reader, which borrows `stream`. */
TfLines *tf_lines_new(TfStream *stream, const TfProgress *progress);
void tf_lines_free(TfLines *lines);

/* Returns a new stream with a copy of the first whole lines, or NULL on failure. The copy covers
 * about 256 KiB, or more if the lines are long, and `lines` still returns those lines afterwards.
 * The call must come before the first tf_lines_next(). */
TfStream *tf_lines_copy_head(TfLines *lines, GError **error);

/* Returns whether the stream has been read to its end, so that a copy of the head held all. */
gboolean tf_lines_are_drained(const TfLines *lines);

/* Returns the next line, or NULL at the end and on failure. The caller borrows the line, and may
 * change it, until the next call. Unless `separators` is NULL, it lists the characters that end a
 * cell, and a line break within a quoted cell becomes a space. */
char *tf_lines_next(TfLines *lines, const char *separators, gsize *length, GError **error);

/* Returns the number, from 1, of the line that tf_lines_next() last returned. */
guint64 tf_lines_get_number(const TfLines *lines);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLines, tf_lines_free)
