#pragma once

#include "io/stream/stream.h"

/* The lines of a text, whatever ends them, without its byte-order mark and zero bytes. */
typedef struct TfLines TfLines;

/* Borrows `stream`. */
TfLines *tf_lines_new(TfStream *stream, const TfProgress *progress);
void tf_lines_free(TfLines *lines);

/* Before the first line is taken: a stream of the whole lines among the first few hundred
 * kilobytes, which are still there to be read. */
TfStream *tf_lines_copy_head(TfLines *lines, GError **error);

/* The next line, which the caller may change and use until the next call. NULL at the end and on
 * failure. Unless `separators` is NULL, a line break within a quoted cell becomes a space. */
char *tf_lines_next(TfLines *lines, const char *separators, gsize *length, GError **error);

/* Of the line last returned, from 1. */
guint64 tf_lines_get_number(const TfLines *lines);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLines, tf_lines_free)
