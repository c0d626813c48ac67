/* Drives the three rows of one side's ID mapping: the table, and the two columns by which it is
 * read. When the user attaches a table, it saves the columns that loading then finds. */

#pragma once

#include "app/pages/graph/inspector/inspection.h"

/* The rows are borrowed. */
typedef struct {
  TfSettingRow *file_row;
  TfChoiceRow *from_row;
  TfChoiceRow *to_row;
  guint side;

  /* The table that was attached last, until its columns are saved; otherwise NULL. */
  char *attached_source;
  char *attached_path;
  TfMappingColumns found;
  guint idle;
} TfMappingRows;

/* Call this once the rows are set. */
void tf_mapping_rows_init(TfMappingRows *rows, guint side);
void tf_mapping_rows_clear(TfMappingRows *rows);

/* Shows the mapping of the selected source. `facts` may be NULL. */
void tf_mapping_rows_show(TfMappingRows *rows, const TfInspection *inspection,
                          const TfSourceFacts *facts);

/* Saves the columns of a newly attached table, if `loaded` has read it. `loaded` may be NULL. */
void tf_mapping_rows_save_columns(TfMappingRows *rows, const TfLoadedStudy *loaded);
