/* Relates a study to the places of its files: where a linked study lives, which files it must keep
 * safe, and where they are after a move. */

#pragma once

#include "base/inputs.h"
#include "study/document/study.h"

/* Loads a study as tf_study_load() does, and sets `home` to the new path under which it is
 * to be saved and to keep its runs. For a symbolic link that is the link's target, unless the link
 * has data or runs of its own beside it, as when a workflow links a study into a job's folder. */
TfStudy *tf_study_open(const char *path, char **home, GError **error);

/* Returns a new set of inputs with every file that `study` names, and with its own file `path`
 * unless that is NULL. */
TfInputs *tf_study_protect(TfStudy *study, const char *path);

/* Returns a new reference to `study` after its folder has moved from `from` to `to`. It is a copy
 * if any file has gone along. */
TfStudy *tf_study_follow_folder(TfStudy *study, const char *from, const char *to);
