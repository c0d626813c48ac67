/* Collects the notes, warnings and errors that arise while a study is loaded. */

#pragma once

#include "study/loaded-study.h"

/* The findings about one type, one source or the study as a whole. Each of those has its own list,
 * so that threads need no lock and the order of the findings does not depend on timing. */
typedef struct {
  const char *type;
  const char *source;
  GPtrArray *list; /* of TfFinding; NULL while empty */
} TfFindings;

/* Appends a finding with a formatted message, and returns it. The list owns the finding. */
TfFinding *tf_findings_add(TfFindings *findings, TfSeverity severity, TfRemedy remedy,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Adds a finding if `content`, which may be NULL, could not be read from `path`. A file that does
 * not exist gets TF_REMEDY_LOCATE_FILE in place of `remedy`. */
void tf_findings_check_file(TfFindings *findings, const TfContent *content, const char *path,
                            TfSeverity severity, TfRemedy remedy);

/* Adds the finding that `path` does not exist. */
void tf_findings_add_lost_file(TfFindings *findings, const char *path, TfSeverity severity);

/* Returns a new string with a line for each error in `list`, an array of TfFinding. */
char *tf_findings_describe_errors(const GPtrArray *list);

/* Moves all of `findings` to the end of `to`, whose list is not NULL afterwards. */
void tf_findings_move(TfFindings *findings, TfFindings *to);
void tf_findings_clear(TfFindings *findings);
