/* Tells from a dropped file's content what it could be in a study. */

#pragma once

#include "study/propose/dropped-files-private.h"

/* Returns the class of a file that has been read. */
TfFileClass tf_file_classify(const TfDroppedFile *file);

/* Returns how well the file suits as the target: the lower the better, and TF_NONE for not at
 * all. */
guint tf_file_rank_as_target(const TfDroppedFile *file);
