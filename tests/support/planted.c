#include "support/planted.h"

#include "base/random.h"
#include "base/text.h"
#include "matrix/entries.h"
#include "study/document/study-file.h"
#include "support/scratch.h"

#define NETWORK_THINNING 0.4 /* a network is sparser than annotations are */

static TfProblemType
make_type(const char *name, guint count, gboolean is_labelled)
{
  TfProblemType type = {.name = g_strdup(name), .ids = tf_ids_new()};

  type.labels = is_labelled ? g_ptr_array_new_with_free_func(g_free) : NULL;
  for (guint i = 0; i < count; i++) {
    g_autofree char *id = g_strdup_printf("%c%04u", g_ascii_tolower(name[0]), i);

    tf_ids_add(type.ids, id);
    if (is_labelled)
      g_ptr_array_add(type.labels, g_strdup_printf("%s %u", name, i));
  }
  return type;
}

static double
draw(const TfPlanted *planted, guint source, guint row, guint column, TfRandom *random)
{
  double chance =
      row % planted->groups == column % planted->groups ? planted->signal : planted->noise;
  double unit = tf_random_unit(random);

  switch (source) {
  case TF_PLANTED_TARGET:
    return unit < chance && row < planted->genes - (guint)(planted->unannotated * planted->genes);
  case TF_PLANTED_FEATURES:
    return unit < chance;
  case TF_PLANTED_NOISE:
    return 1 - unit;
  default:
    return row < column && unit < NETWORK_THINNING * chance ? 1 - tf_random_unit(random) / 2 : 0;
  }
}

static void
plant_source(TfProblem *problem, const TfPlanted *planted, guint index, const char *name,
             guint type)
{
  TfProblemSource *source = &problem->sources[index];
  TfRandom random = tf_random_make(planted->seed, index);
  guint columns = tf_ids_count(problem->types[type].ids);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint r = 0; r < planted->genes; r++)
    for (guint c = 0; c < columns; c++) {
      double value = draw(planted, index, r, c, &random);

      if (value != 0)
        tf_entries_add(entries, r, c, value);
    }

  g_autoptr(TfSparse) values =
      tf_entries_finish(entries, planted->genes, columns, TF_MERGE_LARGEST, NULL);
  source->name = g_strdup(name);
  source->is_constraint = type == TF_PLANTED_GENE;
  source->columns = type;
  source->values = source->is_constraint ? tf_sparse_symmetrize(values) : tf_sparse_ref(values);
  source->path = g_strconcat(name, ".tsv", NULL);
  source->checksum = g_strdup_printf("planted:%08x%02x", planted->seed, index);
}

TfProblem *
tf_test_planted_problem(TfPlanted planted)
{
  TfProblem *problem = tf_problem_new(TF_PLANTED_SAMPLE + 1, TF_PLANTED_NETWORK + 1);

  problem->types[TF_PLANTED_GENE] = make_type("Gene", planted.genes, TRUE);
  problem->types[TF_PLANTED_TERM] = make_type("Term", planted.terms, TRUE);
  problem->types[TF_PLANTED_FEATURE] = make_type("Feature", planted.features, FALSE);
  problem->types[TF_PLANTED_SAMPLE] = make_type("Sample", planted.samples, FALSE);
  plant_source(problem, &planted, TF_PLANTED_TARGET, "annotations", TF_PLANTED_TERM);
  plant_source(problem, &planted, TF_PLANTED_FEATURES, "features", TF_PLANTED_FEATURE);
  plant_source(problem, &planted, TF_PLANTED_NOISE, "noise", TF_PLANTED_SAMPLE);
  plant_source(problem, &planted, TF_PLANTED_NETWORK, "network", TF_PLANTED_GENE);
  return problem;
}

void
tf_test_planted_describe_terms(TfProblem *problem, TfPlanted planted)
{
  TfProblemSource *source = &problem->sources[TF_PLANTED_NOISE];
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint term = 0; term < planted.terms; term++)
    for (guint sample = term % planted.groups; sample < planted.samples; sample += planted.groups)
      tf_entries_add(entries, term, sample, 1);
  tf_sparse_unref(source->values);
  source->rows = TF_PLANTED_TERM;
  source->values =
      tf_entries_finish(entries, planted.terms, planted.samples, TF_MERGE_LARGEST, NULL);
}

static char *
write_table(const char *folder, const char *name, const GString *text)
{
  g_autofree char *relative = g_strdup_printf("%s/%s.tsv", folder, name);

  return tf_test_write(relative, text->str);
}

static char *
write_source(const TfProblem *problem, const TfProblemSource *source, const char *folder)
{
  const TfIds *rows = problem->types[source->rows].ids;
  const TfIds *columns = problem->types[source->columns].ids;
  g_autoptr(GString) text = g_string_new("id");

  for (guint c = 0; c < tf_ids_count(columns); c++)
    g_string_append_printf(text, "\t%s", tf_ids_get(columns, c));
  for (guint r = 0; r < tf_ids_count(rows); r++) {
    g_string_append_printf(text, "\n%s", tf_ids_get(rows, r));
    for (guint c = 0; c < tf_ids_count(columns); c++)
      g_string_append_printf(text, "\t%s",
                             tf_text_number(tf_sparse_get(source->values, r, c), 17).text);
  }
  g_string_append_c(text, '\n');
  return write_table(folder, source->name, text);
}

static char *
write_labels(const TfProblemType *type, const char *folder)
{
  g_autofree char *name = g_strconcat(type->name, "-names", NULL);
  g_autoptr(GString) text = g_string_new("id\tname\n");

  for (guint i = 0; i < tf_ids_count(type->ids); i++)
    g_string_append_printf(text, "%s\t%s\n", tf_ids_get(type->ids, i),
                           tf_problem_type_get_label(type, i));
  return write_table(folder, name, text);
}

char *
tf_test_planted_study(TfPlanted planted, const char *folder)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);
  g_autoptr(TfStudy) study = tf_study_new();
  g_autofree char *name = g_build_filename(folder, "planted.trifuse", NULL);
  g_autoptr(GError) error = NULL;
  char *path = tf_test_path(name);

  for (guint t = 0; t < problem->n_types; t++) {
    const TfProblemType *type = &problem->types[t];

    tf_study_add_type(study, type->name)->labels = type->labels ? write_labels(type, folder) : NULL;
  }
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    tf_study_add_source(study, source->name, problem->types[source->rows].name,
                        problem->types[source->columns].name)
        ->file = write_source(problem, source, folder);
  }
  tf_study_save(study, path, &error);
  g_assert_no_error(error);
  return path;
}
