#include "io/condition.h"
#include "io/preview.h"
#include "study/other-file-private.h"

/* Returns the options that do not depend on how a file is laid out. They borrow from `own`. */
static TfReadOptions
keep_portable(const TfReadOptions *own)
{
  return (TfReadOptions){.network = own->network,
                         .directed = own->directed,
                         .keeps_excluded = own->keeps_excluded,
                         .transposed = own->transposed,
                         .blanks = own->blanks,
                         .naming = own->naming,
                         .hops = own->hops,
                         .min_score = own->min_score,
                         .evidence = own->evidence,
                         .aspects = own->aspects,
                         .species = own->species};
}

/* A condition applies only if the file has its column, which only a heading can show. */
static void
take_conditions(TfReadOptions *options, char **where, char **headings)
{
  g_auto(GStrv) guessed = g_steal_pointer(&options->where);

  for (; where && *where; where++) {
    g_auto(TfCondition) condition = {0};

    if (tf_condition_parse(&condition, *where, NULL) &&
        g_strv_contains((const char *const *)headings, condition.column))
      tf_read_options_add_condition(options, *where, NULL);
  }
  if (!options->where)
    options->where = g_steal_pointer(&guessed);
}

/* Returns whether `headings` has all those of `own` but the ones that any new column stands for. */
static gboolean
has_saved_columns(const TfReadOptions *own, char **headings)
{
  guint count = g_strv_length(own->headings);
  g_autofree TfColumnRole *roles = tf_column_roles_from_options(own, count + 1);

  for (guint c = 0; c < count; c++) {
    gboolean is_needed = roles[c] != TF_COLUMN_MEASUREMENT && roles[c] != TF_COLUMN_MEMBERS &&
                         (roles[c] != TF_COLUMN_ANNOTATION || roles[count] != roles[c]);

    if (is_needed && !g_strv_contains((const char *const *)headings, own->headings[c]))
      return FALSE;
  }
  return TRUE;
}

/* Roles go by position where their headings are lacking, so they could take the wrong columns of
 * another table without failing. So might the reader of one format with a file of another. */
static gboolean
is_laid_out_alike(const TfStudySource *source, const TfReadOptions *portable,
                  const TfPreview *other, const TfProgress *progress)
{
  const TfReadOptions *own = &source->read;

  if (own->roles && own->headings)
    return has_saved_columns(own, other->headings);
  if (!own->layout || !source->file)
    return TRUE;

  g_autoptr(TfPreview) preview = tf_preview_new(source->file, portable, NULL, progress);
  return preview->settled.layout == other->settled.layout &&
         (!own->roles || (preview->settled.header == other->settled.header &&
                          g_strv_length(preview->headings) == g_strv_length(other->headings)));
}

TfOtherFile
tf_other_file_make(const TfStudySource *source, const TfProblem *problem, const char *path,
                   const TfProgress *progress)
{
  TfReadOptions own = tf_study_source_get_read_options(source);
  TfReadOptions portable = keep_portable(&own);
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(GPtrArray) known = g_ptr_array_new();

  g_ptr_array_add(known, problem->types[tf_problem_find_type(problem, source->rows)].ids);
  g_ptr_array_add(known, problem->types[tf_problem_find_type(problem, source->columns)].ids);

  g_autoptr(TfPreview) preview = tf_preview_new(path, &portable, known, &quiet);
  TfOtherFile file = {.own = !is_laid_out_alike(source, &portable, preview, &quiet)};
  TfReadOptions *guessed = &file.attempts[!file.own];

  tf_read_options_copy(&file.attempts[file.own], &own);
  tf_read_options_copy(guessed, &preview->saved);
  guessed->network = own.network;
  guessed->directed = own.directed;
  guessed->keeps_excluded = own.keeps_excluded;
  take_conditions(guessed, own.where, preview->headings);
  return file;
}

void
tf_other_file_clear(TfOtherFile *file)
{
  for (guint i = 0; i < TF_N_OTHER_FILE_ATTEMPTS; i++)
    tf_read_options_clear(&file->attempts[i]);
}
