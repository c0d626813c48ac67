#include "support/loading.h"

#include "study/document/study-file.h"
#include "support/scratch.h"

TfStudy *
tf_test_try_study(const char *json, GError **error)
{
  g_autofree char *text = g_strdelimit(g_strdup(json), "'", '"');
  g_autofree char *path = tf_test_write("study.trifuse", text);

  return tf_study_load(path, error);
}

TfStudySource *
tf_test_add_source(TfStudy *study, const char *name, const char *rows, const char *columns,
                   const char *text)
{
  g_autofree char *file = g_strconcat(name, ".tsv", NULL);

  if (!tf_study_find_type(study, rows))
    tf_study_add_type(study, rows);
  if (!tf_study_find_type(study, columns))
    tf_study_add_type(study, columns);

  TfStudySource *source = tf_study_add_source(study, name, rows, columns);
  source->file = tf_test_write(file, text);
  return source;
}

TfStudy *
tf_test_study(const char *known, const char *side)
{
  TfStudy *study = tf_study_new();

  tf_test_add_source(study, "known", "Gene", "Term", known);
  if (side)
    tf_test_add_source(study, "side", "Gene", "Sample", side);
  return study;
}

TfLoadedStudy *
tf_test_load(TfStudy *study)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) copy = tf_study_copy(study);
  TfLoadedStudy *loaded = tf_loaded_study_new(copy, NULL, NULL, &error);

  g_assert_no_error(error);
  return loaded;
}

const TfFinding *
tf_test_finding(const TfLoadedStudy *loaded, TfSeverity severity, const char *words)
{
  g_autoptr(GString) seen = g_string_new(NULL);

  for (guint f = 0; f < loaded->findings->len; f++) {
    const TfFinding *finding = g_ptr_array_index(loaded->findings, f);

    if (finding->severity == severity && strstr(finding->message, words))
      return finding;
    g_string_append_printf(seen, " [%d] %s", finding->severity, finding->message);
  }
  g_error("No finding [%d] with “%s” among:%s", severity, words, seen->str);
}

TfLoadedStudy *
tf_test_apply_remedy(const TfLoadedStudy *loaded, TfSeverity severity, const char *words)
{
  g_autoptr(TfStudy) study = tf_study_copy(loaded->study);

  g_assert_true(
      tf_loaded_study_apply_remedy(loaded, tf_test_finding(loaded, severity, words), study));
  return tf_test_load(study);
}

double
tf_test_value(const TfLoadedStudy *loaded, const char *source, const char *row, const char *column)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfProblem) problem = tf_loaded_study_require_problem(loaded, &error);

  g_assert_no_error(error);
  g_assert_cmpuint(tf_problem_find_source(problem, source), !=, TF_NONE);

  const TfProblemSource *found = &problem->sources[tf_problem_find_source(problem, source)];
  guint r = tf_ids_find(problem->types[found->rows].ids, row);
  guint c = tf_ids_find(problem->types[found->columns].ids, column);

  g_assert_cmpuint(r, <, found->values->rows);
  g_assert_cmpuint(c, <, found->values->columns);
  return tf_sparse_get(found->values, r, c);
}

void
tf_test_assert_ids(const TfLoadedStudy *loaded, const char *type, const char *expected)
{
  const TfIds *ids = loaded->whole->types[tf_problem_find_type(loaded->whole, type)].ids;
  g_autoptr(GString) joined = g_string_new(NULL);

  for (guint i = 0; i < tf_ids_count(ids); i++)
    g_string_append_printf(joined, "%s%s", i > 0 ? " " : "", tf_ids_get(ids, i));
  g_assert_cmpstr(joined->str, ==, expected);
}
