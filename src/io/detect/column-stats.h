#pragma once

#include "io/detect/sample.h"

/* What one column of the sample holds below the first row, which may be a header. */
typedef struct {
  guint texts;
  guint numbers;
  guint wholes; /* of the numbers, those that are only digits and so could be IDs */
} TfColumnProfile;

typedef struct {
  const TfSample *sample;
  guint first; /* the rows of the body that were counted */
  guint end;
  guint width; /* up to the last cell that holds anything, in any row */
  TfColumnProfile *columns;
} TfProfile;

TfProfile *tf_profile_new(const TfSample *sample, guint first);
void tf_profile_free(TfProfile *profile);

/* These accept a column beyond the width. */
gboolean tf_profile_is_text(const TfProfile *profile, guint column);
gboolean tf_profile_is_numeric(const TfProfile *profile, guint column);
gboolean tf_profile_is_fractional(const TfProfile *profile, guint column);

/* Whether it is text nearly throughout. One word among numbers is a mistake to report, not a reason
 * to drop its column. */
gboolean tf_profile_holds_descriptions(const TfProfile *profile, guint column);

/* The share of its cells that repeat none above them. */
double tf_profile_distinct_share(const TfProfile *profile, guint column);

/* Whether its cells are whole numbers that rise from row to row, as line numbers do. */
gboolean tf_profile_rises(const TfProfile *profile, guint column);

/* How much `cell` looks like the name of that column rather than one of its cells: from -3 for a
 * cell like the others, to 3. */
int tf_profile_rate_heading(const TfProfile *profile, guint column, const char *cell);

/* What a column's name says of it. */
gboolean tf_heading_names_ids(const char *heading);
gboolean tf_heading_names_labels(const char *heading);
gboolean tf_heading_names_weights(const char *heading);
gboolean tf_heading_names_link_kinds(const char *heading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfProfile, tf_profile_free)
