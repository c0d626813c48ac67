/* Remembers a study's file well enough to notice that it was changed, and to find it again after a
 * rename. */

#pragma once

#include <glib.h>

typedef struct {
  char *path;       /* NULL if the study has no file, as are the others then */
  char *stamp;      /* the entity tag, which changes whenever the file is written; or NULL */
  GStrv identities; /* from tf_file_list_identities(); or NULL */
} TfStudyPlace;

/* These two return a place that the caller clears. `path` may be NULL. */
TfStudyPlace tf_study_place_read(const char *path);
TfStudyPlace tf_study_place_copy(const TfStudyPlace *place);
void tf_study_place_clear(TfStudyPlace *place);

/* Returns whether something has written the file since the place was read. */
gboolean tf_study_place_is_modified(const TfStudyPlace *place);

/* Returns the new path of a file that has gone from its place, or NULL if it is still there or
 * cannot be found. `hint` is as for tf_file_find_moved(). */
char *tf_study_place_find_moved(const TfStudyPlace *place, const char *hint);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfStudyPlace, tf_study_place_clear)
