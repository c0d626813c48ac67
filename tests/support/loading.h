/* Builds, loads and inspects small studies in the test's home folder (see scratch.h). The caller
 * releases each study and loaded study that is returned. */

#pragma once

#include "study/loaded-study.h"

/* Writes `json` to a file and returns what tf_study_load() makes of it. A single quote in `json`
 * stands for a double one. */
TfStudy *tf_test_try_study(const char *json, GError **error);

/* Returns a study with the types "Gene", "Term" and "Sample", the target "known" (genes by terms,
 * from known.tsv) and the relation "side" (genes by samples, from side.tsv). It writes the two
 * texts to those files. If `side` is NULL, there is no such relation and no type "Sample". */
TfStudy *tf_test_study(const char *known, const char *side);

/* Adds a source whose file NAME.tsv holds `text`, and its types if the study lacks them. The study
 * owns the result. */
TfStudySource *tf_test_add_source(TfStudy *study, const char *name, const char *rows,
                                  const char *columns, const char *text);

/* Loads a copy of `study`, so that the test can go on editing the original. */
TfLoadedStudy *tf_test_load(TfStudy *study);

/* Returns the first finding of that severity whose message contains `words`. The test fails if
 * there is none. */
const TfFinding *tf_test_finding(const TfLoadedStudy *loaded, TfSeverity severity,
                                 const char *words);

/* Applies the remedy of the finding that tf_test_finding() returns to a copy of the study, and
 * loads the copy. */
TfLoadedStudy *tf_test_apply_remedy(const TfLoadedStudy *loaded, TfSeverity severity,
                                    const char *words);

/* Returns a value of the loaded problem. The source and the two IDs must exist. */
double tf_test_value(const TfLoadedStudy *loaded, const char *source, const char *row,
                     const char *column);

/* Asserts that a type's IDs, joined by spaces, are `expected`. */
void tf_test_assert_ids(const TfLoadedStudy *loaded, const char *type, const char *expected);
