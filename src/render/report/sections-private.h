#pragma once

#include "render/report/html-private.h"
#include "render/report/report.h"

/* Each appends what stands under one heading of the report. */

void tf_report_add_quality(GString *html, const TfReport *report);
void tf_report_add_graph(GString *html, const TfReport *report);
void tf_report_add_sources(GString *html, const TfReport *report);
void tf_report_add_settings(GString *html, const TfReport *report);
void tf_report_add_convergence(GString *html, const TfReport *report);
void tf_report_add_methods(GString *html, const TfReport *report);
void tf_report_add_command(GString *html, const TfReport *report);

/* The shortlist, or else the best candidates. */
gboolean tf_report_add_candidates(GString *html, const TfReport *report, const TfProgress *progress,
                                  GError **error);

/* The headline of the quality and what follows from it, for the top of the page. */
void tf_report_add_verdict(GString *html, const TfReport *report);
