#include "runs/store/stored-comparison.h"

#include "runs/store/variant-file-private.h"
#include "study/document/study-file.h"
#include "tuning/trial-runner.h"

/* A TfRepeatStats is stored as its value in each repeat. */
#define STATS "ad"
/* The types' names, and each source's name and checksum. */
#define OUTLINE "(asa(sms))"
/* The kind, repeats, members, two ranges and the constraint. */
#define REQUEST "(uuu(uuuu)(uuuu)u)"
#define STEP "(" STATS STATS STATS ")"
/* The fields of TfTrial, in order, but for the method, which is its index. The consensus is its
 * size and the bits of its values. */
#define TRIAL "(sauuuabdumsa" STATS "a" STEP "(uau))"
#define EFFECT "(uuu" STATS STATS "u)"
/* The criterion, the present trial, the SVD's rank, whether it was stopped, the conclusion, the
 * suggestion and the two baselines. */
#define RESULTS "(uuubsu" STATS STATS ")"
#define PARTS "as" OUTLINE REQUEST "a" TRIAL "a" EFFECT RESULTS
/* Version 2 of the format appends the scorer's version, version 3 the baseline on hidden pairs, and
 * version 4 the question. A trial of an earlier version has fewer metrics. */
#define STORED_1 "(" PARTS ")"
#define STORED_2 "(" PARTS "u)"
#define STORED_3 "(" PARTS "u" STATS ")"
#define STORED "(" PARTS "u" STATS "u)"

static const char *const file_names[] = {
    [TF_COMPARE_RANK_SWEEP] = "rank-sweep.comparison",
    [TF_COMPARE_RANK_GRID] = "rank-grid.comparison",
    [TF_COMPARE_RANK_SEARCH] = "rank-search.comparison",
    [TF_COMPARE_INITS] = "inits.comparison",
    [TF_COMPARE_SOURCES] = "sources.comparison",
    [TF_COMPARE_CONSTRAINT] = "constraint.comparison",
    [TF_COMPARE_METHODS] = "methods.comparison",
};

TfStoredComparison *
tf_stored_comparison_new(TfComparison *comparison, TfStudy *study)
{
  TfStoredComparison *kept = g_new(TfStoredComparison, 1);

  kept->comparison = tf_comparison_ref(comparison);
  kept->studies = g_ptr_array_new_with_free_func((GDestroyNotify)tf_study_unref);
  if (study)
    g_ptr_array_add(kept->studies, tf_study_ref(study));
  return kept;
}

TfStoredComparison *
tf_stored_comparison_copy(const TfStoredComparison *kept)
{
  TfStoredComparison *copy = tf_stored_comparison_new(kept->comparison, NULL);

  for (guint i = 0; i < kept->studies->len; i++)
    g_ptr_array_add(copy->studies, tf_study_ref(kept->studies->pdata[i]));
  return copy;
}

void
tf_stored_comparison_free(TfStoredComparison *kept)
{
  tf_comparison_unref(kept->comparison);
  g_ptr_array_unref(kept->studies);
  g_free(kept);
}

/* Writing */

static GVariant *
serialize_stats(const TfRepeatStats *stats)
{
  gsize count = TF_MOST_REPEATS;

  while (count > 0 && isnan(stats->values[count - 1]))
    count--;
  return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, stats->values, count, sizeof(double));
}

static GVariant *
serialize_words(const void *words, gsize count)
{
  return g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, words, words ? count : 0,
                                   sizeof(guint32));
}

static GVariant *
serialize_outline(const TfProblem *problem)
{
  GVariantBuilder types = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("as"));
  GVariantBuilder sources = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sms)"));

  for (guint t = 0; t < problem->n_types; t++)
    g_variant_builder_add(&types, "s", problem->types[t].name);
  for (guint s = 0; s < problem->n_sources; s++)
    g_variant_builder_add(&sources, "(sms)", problem->sources[s].name,
                          problem->sources[s].checksum);
  return g_variant_new(OUTLINE, &types, &sources);
}

static GVariant *
serialize_request(const TfComparisonRequest *request)
{
  const TfRankRange *a = &request->ranges[0];
  const TfRankRange *b = &request->ranges[1];

  return g_variant_new(REQUEST, request->kind, request->repeats, request->members, a->type,
                       a->lowest, a->highest, a->count, b->type, b->lowest, b->highest, b->count,
                       request->constraint);
}

static GVariant *
serialize_trial(const TfTrial *trial, const TfProblem *problem)
{
  GVariantBuilder keep = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("ab"));
  GVariantBuilder metrics = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" STATS));
  GVariantBuilder curve = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" STEP));
  guint size = trial->consensus ? trial->consensus->rows : 0;

  for (guint s = 0; trial->keep && s < problem->n_sources; s++)
    g_variant_builder_add(&keep, "b", trial->keep[s] != 0);
  for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
    g_variant_builder_add_value(&metrics, serialize_stats(&trial->metrics[metric]));
  for (guint i = 0; trial->curve && i < trial->curve->len; i++) {
    const TfTrialStep *step = &g_array_index(trial->curve, TfTrialStep, i);

    g_variant_builder_add(&curve, "(***)", serialize_stats(&step->seconds),
                          serialize_stats(&step->objective), serialize_stats(&step->target_error));
  }
  return g_variant_new(
      "(s*uuabdums**(u*))", trial->label, serialize_words(trial->ranks, problem->n_types),
      trial->varied, trial->init, &keep, trial->share, trial->done, trial->failure,
      g_variant_builder_end(&metrics), g_variant_builder_end(&curve), size,
      serialize_words(size > 0 ? trial->consensus->singles : NULL, (gsize)size * size));
}

static GVariant *
serialize(const TfStoredComparison *kept, const char *base)
{
  const TfComparison *comparison = kept->comparison;
  GVariantBuilder studies = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("as"));
  GVariantBuilder trials = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" TRIAL));
  GVariantBuilder effects = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" EFFECT));

  for (guint i = 0; i < kept->studies->len; i++) {
    g_autoptr(JsonNode) study = tf_study_to_json(kept->studies->pdata[i], base);

    g_variant_builder_add_value(&studies, g_variant_new_take_string(json_to_string(study, FALSE)));
  }
  for (guint i = 0; i < comparison->trials->len; i++)
    g_variant_builder_add_value(
        &trials, serialize_trial(tf_comparison_get_trial(comparison, i), comparison->problem));
  for (guint i = 0; comparison->effects && i < comparison->effects->len; i++) {
    const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, i);

    g_variant_builder_add(&effects, "(uuu**u)", effect->source, effect->added, effect->left_out,
                          serialize_stats(&effect->gain), serialize_stats(&effect->loss),
                          effect->verdict);
  }
  return g_variant_new("(as****(uuubsu**)u*u)", &studies, serialize_outline(comparison->problem),
                       serialize_request(&comparison->request), g_variant_builder_end(&trials),
                       g_variant_builder_end(&effects), comparison->criterion, comparison->present,
                       comparison->svd_rank, comparison->was_stopped != 0, comparison->conclusion,
                       comparison->suggestion, serialize_stats(&comparison->baseline),
                       serialize_stats(&comparison->objects_baseline), comparison->scorer_version,
                       serialize_stats(&comparison->pairs_baseline), comparison->problem->question);
}

gboolean
tf_stored_comparison_save(const TfStoredComparison *kept, TfRunStore *store, GError **error)
{
  g_autoptr(GVariant) value = g_variant_ref_sink(serialize(kept, tf_run_store_get_base(store)));

  return tf_run_store_save_extra(store, file_names[kept->comparison->request.kind], value, error);
}

/* Reading. Whatever will serve as an index is checked. */

static TfRepeatStats
restore_stats(GVariant *parent, gsize child)
{
  g_autoptr(GVariant) stored = g_variant_get_child_value(parent, child);
  TfRepeatStats stats = tf_repeat_stats_make();
  gsize count;
  const double *values = g_variant_get_fixed_array(stored, &count, sizeof(double));

  for (guint repeat = 0; repeat < MIN(count, TF_MOST_REPEATS); repeat++)
    tf_repeat_stats_set(&stats, repeat, values[repeat]);
  return stats;
}

/* Returns the 32-bit words of `stored`, or NULL unless there are exactly `count`. */
static const void *
get_words(GVariant *stored, gsize count)
{
  gsize found;
  const void *words = g_variant_get_fixed_array(stored, &found, sizeof(guint32));

  return found == count ? words : NULL;
}

static TfProblem *
restore_outline(GVariant *stored)
{
  g_autoptr(GVariant) types = g_variant_get_child_value(stored, 0);
  g_autoptr(GVariant) sources = g_variant_get_child_value(stored, 1);
  TfProblem *problem = tf_problem_new(g_variant_n_children(types), g_variant_n_children(sources));

  for (guint t = 0; t < problem->n_types; t++)
    g_variant_get_child(types, t, "s", &problem->types[t].name);
  for (guint s = 0; s < problem->n_sources; s++)
    g_variant_get_child(sources, s, "(sms)", &problem->sources[s].name,
                        &problem->sources[s].checksum);
  return problem;
}

static gboolean
restore_request(GVariant *stored, const TfProblem *problem, TfComparisonRequest *request)
{
  TfRankRange *a = &request->ranges[0];
  TfRankRange *b = &request->ranges[1];

  g_variant_get(stored, REQUEST, &request->kind, &request->repeats, &request->members, &a->type,
                &a->lowest, &a->highest, &a->count, &b->type, &b->lowest, &b->highest, &b->count,
                &request->constraint);
  return a->type < problem->n_types && b->type < problem->n_types &&
         (request->kind != TF_COMPARE_CONSTRAINT || request->constraint < problem->n_sources);
}

static GArray *
restore_curve(GVariant *stored)
{
  GArray *curve = g_array_new(FALSE, FALSE, sizeof(TfTrialStep));

  for (gsize i = 0; i < g_variant_n_children(stored); i++) {
    g_autoptr(GVariant) parts = g_variant_get_child_value(stored, i);
    TfTrialStep step = {restore_stats(parts, 0), restore_stats(parts, 1), restore_stats(parts, 2)};

    g_array_append_val(curve, step);
  }
  return curve;
}

static gboolean
restore_trial(GVariant *stored, TfComparison *comparison)
{
  const TfProblem *problem = comparison->problem;
  TfComparisonKind kind = comparison->request.kind;
  TfTrial *trial = tf_comparison_add_trial(comparison, NULL);
  g_autoptr(GVariant) ranks = NULL;
  g_autoptr(GVariant) keep = NULL;
  g_autoptr(GVariant) metrics = NULL;
  g_autoptr(GVariant) curve = NULL;
  g_autoptr(GVariant) consensus = NULL;
  guint size;

  g_variant_get(stored, "(s*uu*dums**(u*))", &trial->label, &ranks, &trial->varied, &trial->init,
                &keep, &trial->share, &trial->done, &trial->failure, &metrics, &curve, &size,
                &consensus);
  for (TfMetric metric = 0; metric < MIN(g_variant_n_children(metrics), TF_N_METRICS); metric++)
    trial->metrics[metric] = restore_stats(metrics, metric);
  trial->ranks = g_memdup2(get_words(ranks, problem->n_types), problem->n_types * sizeof(guint));
  if (g_variant_n_children(keep) == problem->n_sources) {
    trial->keep = g_new(gboolean, problem->n_sources);
    for (guint s = 0; s < problem->n_sources; s++)
      g_variant_get_child(keep, s, "b", &trial->keep[s]);
  }
  if (g_variant_n_children(curve) > 0)
    trial->curve = restore_curve(curve);

  const void *cells = get_words(consensus, (gsize)size * size);
  if (cells && size > 0) {
    trial->consensus = tf_dense_new(size, size, TF_SINGLE);
    memcpy(trial->consensus->singles, cells, (gsize)size * size * sizeof(float));
  }
  if (kind == TF_COMPARE_METHODS) {
    trial->method = comparison->trials->len - 1;
    return TRUE;
  }
  if (kind == TF_COMPARE_INITS)
    return (guint)trial->init <= TF_INIT_NNDSVDA;
  if (kind == TF_COMPARE_SOURCES)
    return trial->keep != NULL;
  return kind == TF_COMPARE_CONSTRAINT || (trial->ranks && trial->varied < problem->n_types);
}

static gboolean
restore_effects(GVariant *stored, TfComparison *comparison)
{
  guint n_trials = comparison->trials->len;

  comparison->effects = g_array_new(FALSE, FALSE, sizeof(TfSourceEffect));
  for (gsize i = 0; i < g_variant_n_children(stored); i++) {
    g_autoptr(GVariant) parts = g_variant_get_child_value(stored, i);
    TfSourceEffect effect = {.gain = restore_stats(parts, 3), .loss = restore_stats(parts, 4)};

    g_variant_get(parts, "(uuu**u)", &effect.source, &effect.added, &effect.left_out, NULL, NULL,
                  &effect.verdict);
    if (effect.source >= comparison->problem->n_sources || effect.added >= n_trials ||
        effect.left_out >= n_trials || effect.verdict > TF_SOURCE_VERDICT_LEAKED)
      return FALSE;
    g_array_append_val(comparison->effects, effect);
  }
  return n_trials > TF_TRIAL_ALL_SOURCES;
}

static gboolean
restore_results(GVariant *stored, TfComparison *comparison)
{
  guint n_trials = comparison->trials->len;

  g_variant_get(stored, "(uuubsu**)", &comparison->criterion, &comparison->present,
                &comparison->svd_rank, &comparison->was_stopped, &comparison->conclusion,
                &comparison->suggestion, NULL, NULL);
  comparison->baseline = restore_stats(stored, 6);
  comparison->objects_baseline = restore_stats(stored, 7);
  return n_trials > 0 && comparison->criterion < TF_N_METRICS &&
         (comparison->present == TF_NONE || comparison->present < n_trials) &&
         (comparison->suggestion == TF_NONE || comparison->suggestion < n_trials);
}

static gboolean
restore_studies(const char *const *texts, const char *base, GPtrArray *studies)
{
  for (guint i = 0; texts[i]; i++) {
    g_autoptr(JsonNode) root = json_from_string(texts[i], NULL);
    TfStudy *study = root ? tf_study_from_json(root, base, NULL) : NULL;

    if (!study)
      return FALSE;
    g_ptr_array_add(studies, study);
  }
  return studies->len > 0;
}

/* The places of what the later versions append. */
enum {
  FIELD_SCORER_VERSION = 6,
  FIELD_PAIRS_BASELINE,
  FIELD_QUESTION,
};

static gboolean
has_known_type(GVariant *stored)
{
  static const char *const types[] = {STORED_1, STORED_2, STORED_3, STORED, NULL};

  return g_strv_contains(types, g_variant_get_type_string(stored));
}

static guint
restore_number(GVariant *stored, gsize field, guint if_absent)
{
  guint number = if_absent;

  if (field < g_variant_n_children(stored))
    g_variant_get_child(stored, field, "u", &number);
  return number;
}

static TfStoredComparison *
restore(GVariant *stored, TfComparisonKind kind, const char *base)
{
  if (!has_known_type(stored))
    return NULL;

  g_auto(GStrv) studies = NULL;
  g_autoptr(GVariant) outline = g_variant_get_child_value(stored, 1);
  g_autoptr(GVariant) stored_request = g_variant_get_child_value(stored, 2);
  g_autoptr(GVariant) trials = g_variant_get_child_value(stored, 3);
  g_autoptr(GVariant) effects = g_variant_get_child_value(stored, 4);
  g_autoptr(GVariant) results = g_variant_get_child_value(stored, 5);
  guint question = restore_number(stored, FIELD_QUESTION, TF_QUESTION_ASSOCIATIONS);
  TfComparisonRequest request;

  g_variant_get_child(stored, 0, "^as", &studies);
  if (question < TF_QUESTION_ASSOCIATIONS || question > TF_QUESTION_MEASUREMENTS)
    return NULL;

  g_autoptr(TfProblem) problem = restore_outline(outline);
  problem->question = question;
  if (!restore_request(stored_request, problem, &request) || request.kind != kind)
    return NULL;

  g_autoptr(TfComparison) comparison = tf_comparison_new(problem, &request);
  g_autoptr(TfStoredComparison) kept = tf_stored_comparison_new(comparison, NULL);
  comparison->scorer_version = restore_number(stored, FIELD_SCORER_VERSION, 1);
  if (FIELD_PAIRS_BASELINE < g_variant_n_children(stored))
    comparison->pairs_baseline = restore_stats(stored, FIELD_PAIRS_BASELINE);
  for (gsize i = 0; i < g_variant_n_children(trials); i++) {
    g_autoptr(GVariant) trial = g_variant_get_child_value(trials, i);

    if (!restore_trial(trial, comparison))
      return NULL;
  }
  if ((kind == TF_COMPARE_SOURCES && !restore_effects(effects, comparison)) ||
      (kind == TF_COMPARE_METHODS && comparison->trials->len != TF_METHOD_CLASSIC + 1) ||
      !restore_results(results, comparison) ||
      !restore_studies((const char *const *)studies, base, kept->studies))
    return NULL;
  return g_steal_pointer(&kept);
}

TfStoredComparison *
tf_stored_comparison_load(TfRunStore *store, TfComparisonKind kind, GError **error)
{
  g_autofree char *path = tf_run_store_find_extra(store, file_names[kind]);
  g_autoptr(GVariant) stored = path ? tf_variant_file_read(path, error) : NULL;
  TfStoredComparison *kept = stored ? restore(stored, kind, tf_run_store_get_base(store)) : NULL;

  if (stored && !kept)
    tf_variant_file_set_error(path, error);
  return kept;
}

gboolean
tf_stored_comparison_adopt_all(TfRunStore *store, TfRunStore *earlier, GError **error)
{
  for (TfComparisonKind kind = 0; kind < TF_N_COMPARISON_KINDS; kind++) {
    g_autofree char *own = tf_run_store_find_extra(store, file_names[kind]);
    g_autoptr(TfStoredComparison) kept =
        own ? NULL : tf_stored_comparison_load(earlier, kind, NULL);

    if (kept && !tf_stored_comparison_save(kept, store, error))
      return FALSE;
  }
  return TRUE;
}
