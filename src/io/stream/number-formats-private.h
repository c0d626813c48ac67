/* Turns the numbers that a workbook stores into text. Only its format tells a date from a
 * number. */

#pragma once

#include "base/text.h"

typedef enum {
  TF_SHOWS_DATE = 1 << 0,
  TF_SHOWS_TIME = 1 << 1,
} TfShows;

typedef struct {
  GHashTable *defined; /* from the ID of each of the workbook's own formats to its TfShows */
  GArray *styles;      /* of guint: the ID of each cell style's format */
  gboolean from_1904;
} TfNumberFormats;

void tf_number_formats_init(TfNumberFormats *formats);
void tf_number_formats_clear(TfNumberFormats *formats);

/* Defines the format `id` by a code such as "d-mmm". */
void tf_number_formats_define(TfNumberFormats *formats, guint id, const char *code);

/* Returns what the cell style with that index shows. */
TfShows tf_number_formats_get(const TfNumberFormats *formats, guint style);

/* Stores the date that the number `day` stands for, or returns FALSE if there is none. */
gboolean tf_number_formats_write_date(const TfNumberFormats *formats, double day, TfText *text);

/* Returns whether `value` is whole, and so small that a double holds its neighbours too. */
gboolean tf_workbook_number_is_whole(double value);

/* Writes a whole number with all its digits, as an ID needs them. Any other has the 15 digits that
 * Excel shows and keeps, so that 1.1 stays as it was typed. */
TfText tf_workbook_number_format(double value);
