/* Lays out a table for a terminal, with the first column and text aligned left, and the rest right.
 */

#pragma once

#include <glib.h>

typedef struct TfTextTable TfTextTable;

TfTextTable *tf_text_table_new(void);
void tf_text_table_free(TfTextTable *table);

/* Starts a row with its first cell. */
void tf_text_table_begin_row(TfTextTable *table, const char *text);
void tf_text_table_add(TfTextTable *table, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a cell of running text, and aligns its whole column left. */
void tf_text_table_add_text(TfTextTable *table, const char *text);

/* Adds a number as a cell, or a dash for NaN. */
void tf_text_table_add_number(TfTextTable *table, double value);

/* Prints the table to standard output, and then an empty line. */
void tf_text_table_print(const TfTextTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTextTable, tf_text_table_free)
