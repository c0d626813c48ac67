#pragma once

#include "study/loaded-study.h"

/* For tests of studies in the test's home folder (see scratch.h). In their JSON a single quote
 * stands for a double one. */

/* Writes the JSON to a file, and loads it. */
TfStudy *tf_test_try_study(const char *json, GError **error);

/* A study with the types "Gene", "Term" and "Sample", the target "known" (genes by terms, from
 * known.tsv) and the relation "side" (genes by samples, from side.tsv). It writes both files; with
 * `side` NULL there is no such relation and no type "Sample". */
TfStudy *tf_test_study(const char *known, const char *side);

/* Adds a source whose file NAME.tsv holds `text`. */
TfStudySource *tf_test_add_source(TfStudy *study, const char *name, const char *rows,
                                  const char *columns, const char *text);

TfLoadedStudy *tf_test_loaded(TfStudy *study);

/* The finding of that severity whose message contains `words`, which must exist. */
const TfFinding *tf_test_finding(const TfLoadedStudy *loaded, TfSeverity severity,
                                 const char *words);

/* Applies that finding's remedy, and surveys the result. */
TfLoadedStudy *tf_test_normalization(const TfLoadedStudy *loaded, TfSeverity severity,
                                     const char *words);

/* A value of the survey's problem, by names and IDs that must exist. */
double tf_test_value(const TfLoadedStudy *loaded, const char *source, const char *row,
                     const char *column);

/* Asserts that a type's IDs, joined by spaces, are `expected`. */
void tf_test_assert_ids(const TfLoadedStudy *loaded, const char *type, const char *expected);
