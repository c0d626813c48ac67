#pragma once

#include "base/progress.h"
#include "study/problem.h"

/* The answer to a question put to a model: a table of objects and numbers, which the window and the
 * command line show and export alike. Whoever creates it fills it; once shared it does not change.
 */

#define TF_RESULT_TABLE_MOST_COLUMNS 8

typedef enum {
  TF_RESULT_ID,
  TF_RESULT_NAME,
  TF_RESULT_COUNT,
  TF_RESULT_NUMBER,
  TF_RESULT_SHARE, /* from 0 to 1 */
} TfResultKind;

typedef struct {
  TfResultKind kind;
  char *key; /* for scripts, so not translated */
  char *title;
  guint value;        /* which of a line's values it shows */
  TfProblemType type; /* of an ID or a name: only its name, IDs and labels */
} TfResultColumn;

typedef struct {
  char *title;
  char *help;       /* what the numbers mean */
  GPtrArray *notes; /* sentences on what was left out or is doubtful */
  guint n_columns;
  TfResultColumn columns[TF_RESULT_TABLE_MOST_COLUMNS];
  guint n_values; /* per line */
  guint count;    /* of lines */
  GArray *values; /* of double */
} TfResultTable;

/* Takes both strings. */
TfResultTable *tf_result_table_new(char *title, char *help);
TfResultTable *tf_result_table_ref(TfResultTable *listing);
void tf_result_table_unref(TfResultTable *listing);

/* Each adds one value to every line. That of an object is its index, and it shows as an ID and, if
 * the type has labels, as a name; their keys are "id" and "name" after `prefix`. */
void tf_result_table_add_objects(TfResultTable *listing, const char *prefix,
                                 const TfProblemType *type);
void tf_result_table_add_numbers(TfResultTable *listing, TfResultKind kind, const char *key,
                                 const char *title);

/* A number may be NaN. */
void tf_result_table_add_line(TfResultTable *listing, const double *values);
void tf_result_table_add_notes(TfResultTable *listing, const GPtrArray *notes);

static inline gboolean
tf_result_table_is_text(const TfResultTable *listing, guint column)
{
  return listing->columns[column].kind <= TF_RESULT_NAME;
}

double tf_result_table_get_number(const TfResultTable *listing, guint line, guint column);

/* NULL for an object without a name. */
const char *tf_result_table_get_text(const TfResultTable *listing, guint line, guint column);

/* The lines (guint) whose IDs and names hold all words of `search`, sorted by `column` unless that
 * is TF_NONE. What has no value comes last. */
GArray *tf_result_table_arrange(const TfResultTable *listing, const char *search, guint column,
                                gboolean is_descending);

/* Writes `lines`, or all if that is NULL, in the format that the suffix of `path` names. */
gboolean tf_result_table_write(const TfResultTable *listing, const GArray *lines, const char *path,
                               const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfResultTable, tf_result_table_unref)
