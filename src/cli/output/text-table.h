#pragma once

#include <glib.h>

/* A table for a terminal: the first column is set left, and the others right. */
typedef struct TfTextTable TfTextTable;

TfTextTable *tf_text_table_new(void);
void tf_text_table_free(TfTextTable *table);

/* Starts a row with its first cell. */
void tf_text_table_begin_row(TfTextTable *table, const char *text);
void tf_text_table_add(TfTextTable *table, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* NaN is a dash. */
void tf_text_table_add_number(TfTextTable *table, double value);

/* Prints it to standard output, and then an empty line. */
void tf_text_table_print(const TfTextTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTextTable, tf_text_table_free)
