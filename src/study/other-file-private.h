/* Chooses how to read a file that stands in for a source's own, as a later release does. The
 * source's saved reading may not suit it, since it can have another format or other columns. */

#pragma once

#include "base/progress.h"
#include "study/document/study.h"
#include "study/problem.h"

#define TF_N_OTHER_FILE_ATTEMPTS 2

/* The options to try in turn, with all that tf_study_source_get_read_options() sets. One attempt
 * has the source's own. The other has the reading that is guessed from the file, with those of the
 * source's filters that can apply to it. */
typedef struct {
  TfReadOptions attempts[TF_N_OTHER_FILE_ATTEMPTS];
  guint own; /* the index of the attempt with the source's own options */
} TfOtherFile;

/* Previews `path`, with the IDs of the source's types in `problem` as evidence. The caller frees
 * the result with tf_other_file_clear(). */
TfOtherFile tf_other_file_make(const TfStudySource *source, const TfProblem *problem,
                               const char *path, const TfProgress *progress);
void tf_other_file_clear(TfOtherFile *file);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfOtherFile, tf_other_file_clear)
