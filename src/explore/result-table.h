#pragma once

#include "base/progress.h"
#include "study/problem.h"

/* The answer to a question put to a model: a table of objects and numbers, which the window and the
 * command line show and export alike. Whoever creates it fills it; once shared it does not change.
 */

#define TF_LISTING_MOST_COLUMNS 8

typedef enum {
  TF_LISTED_ID,
  TF_LISTED_NAME,
  TF_LISTED_COUNT,
  TF_LISTED_NUMBER,
  TF_LISTED_SHARE, /* from 0 to 1 */
} TfListedKind;

typedef struct {
  TfListedKind kind;
  char *key; /* for scripts, so not translated */
  char *title;
  guint value;        /* which of a line's values it shows */
  TfProblemType type; /* of an ID or a name: only its name, IDs and labels */
} TfListedColumn;

typedef struct {
  char *title;
  char *help;       /* what the numbers mean */
  GPtrArray *notes; /* sentences on what was left out or is doubtful */
  guint n_columns;
  TfListedColumn columns[TF_LISTING_MOST_COLUMNS];
  guint n_values; /* per line */
  guint count;    /* of lines */
  GArray *values; /* of double */
} TfListing;

/* Takes both strings. */
TfListing *tf_listing_new(char *title, char *help);
TfListing *tf_listing_ref(TfListing *listing);
void tf_listing_unref(TfListing *listing);

/* Each adds one value to every line. That of an object is its index, and it shows as an ID and, if
 * the type has labels, as a name; their keys are "id" and "name" after `prefix`. */
void tf_listing_add_objects(TfListing *listing, const char *prefix, const TfProblemType *type);
void tf_listing_add_numbers(TfListing *listing, TfListedKind kind, const char *key,
                            const char *title);

/* A number may be NaN. */
void tf_listing_add_line(TfListing *listing, const double *values);
void tf_listing_add_notes(TfListing *listing, const GPtrArray *notes);

static inline gboolean
tf_listing_is_text(const TfListing *listing, guint column)
{
  return listing->columns[column].kind <= TF_LISTED_NAME;
}

double tf_listing_get_number(const TfListing *listing, guint line, guint column);

/* NULL for an object without a name. */
const char *tf_listing_get_text(const TfListing *listing, guint line, guint column);

/* The lines (guint) whose IDs and names hold all words of `search`, sorted by `column` unless that
 * is TF_NONE. What has no value comes last. */
GArray *tf_listing_arrange(const TfListing *listing, const char *search, guint column,
                           gboolean is_descending);

/* Writes `lines`, or all if that is NULL, in the format that the suffix of `path` names. */
gboolean tf_listing_write(const TfListing *listing, const GArray *lines, const char *path,
                          const TfWork *work, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfListing, tf_listing_unref)
