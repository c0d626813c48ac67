#pragma once

#include "runs/run.h"

/* What a report is about. */
typedef struct {
  TfRun *run;     /* it may lack its model and its quality */
  TfStudy *study; /* as it is now, for its stars and notes */
  const char *title;
  const char *file_name; /* of the study, without its folder; NULL if it has never been saved */
  gboolean is_modified;
  gboolean is_out_of_date;
} TfReport;

/* One HTML page that needs no other file, holds no script and names no folder. It needs no display
 * and runs on any thread. */
char *tf_report_to_html(const TfReport *report, const TfProgress *progress, GError **error);
