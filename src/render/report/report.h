/* Writes the report of a run as one HTML page that needs no other file, holds no script and names
 * no folder. */

#pragma once

#include "runs/run.h"

/* A report borrows the run and the study that it describes, and its strings. */
typedef struct {
  TfRun *run;     /* it may lack its model and its quality */
  TfStudy *study; /* as it is now, for its stars and notes */
  const char *title;
  const char *file_name; /* of the study, without its folder; NULL if it has never been saved */
  gboolean is_modified;
  gboolean is_out_of_date;
} TfReport;

/* Returns the page as a new string, or NULL if `progress` is cancelled. It needs no display and
 * runs on any thread. */
char *tf_report_to_html(const TfReport *report, const TfProgress *progress, GError **error);
