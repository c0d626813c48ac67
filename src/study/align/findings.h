#pragma once

#include "study/loaded-study.h"

/* The findings about one type, one source or the study as a whole. Each has a list of its own, so
 * that threads need no lock and the order does not depend on them. */
typedef struct {
  const char *type;
  const char *source;
  GPtrArray *list; /* of TfFinding; NULL while empty */
} TfFindings;

TfFinding *tf_findings_add(TfFindings *findings, TfSeverity severity, TfRemedy remedy,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Reports it if `content`, which may be NULL, could not be read from `path`. */
void tf_findings_check_file(TfFindings *findings, const TfContent *content, const char *path,
                            TfSeverity severity, TfRemedy remedy);

/* Moves them to the end of `to`. */
void tf_findings_move(TfFindings *findings, TfFindings *to);
void tf_findings_clear(TfFindings *findings);
