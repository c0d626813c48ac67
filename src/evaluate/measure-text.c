#include "config.h"

#include "evaluate/measure-text.h"

#include "base/inflect.h"
#include "evaluate/value-text.h"

#include <glib/gi18n.h>

G_STATIC_ASSERT(TF_TOP_K == 10 && TF_LEAST_HIDDEN_PER_TERM == 3); /* as the text below says */
G_STATIC_ASSERT((int)TF_N_RANKERS <= TF_N_ESTIMATORS && (int)TF_N_VALUE_MEASURES <= TF_N_MEASURES);

const TfChoice tf_measure_choices[] = {
    {"average_precision", N_("Average precision"),
     N_("How clean the top of the ranked list is: 1 if every association to be found comes before "
        "all other pairs, and near 0 if they are lost among them.")},
    {"auroc", N_("AUROC per term"),
     N_("The chance that an association to be found outranks another pair of the same term: 0.5 is "
        "guessing, and 1 is perfect.")},
    {"top_precision", N_("Precision in the top 10"),
     N_("The share of a term’s ten best candidates that proved true, if it had three or more to "
        "find. Leaving out the terms with fewer flatters it.")},
    {"balanced_f1", N_("Balanced F1"),
     N_("The share called correctly if true pairs were as common as the others; it flatters every "
        "method, and is given because papers report it.")},
    {"top_precision_all_terms", N_("Top 10 of every term"),
     N_("The share of a term’s ten best candidates that proved true, over all terms.")},
    {"top_precision_less_studied", N_("Top 10, little-studied half"),
     N_("The same among the half of the objects on which the other sources have least.")},
    {"first_100", N_("First 100"),
     N_("The share of the 100 best candidates of all that proved true.")},
    {"first_1000", N_("First 1,000"), N_("The same for the 1,000 best.")},
    {"term_average_precision", N_("Average precision per term"),
     N_("The average precision within one term, for the terms with three or more to find.")},
    {0},
};

/* Here and below, a gap stands for the words of associations. */
static const TfChoice list_measures[TF_N_MEASURES] = {
    [TF_MEASURE_AVERAGE_PRECISION] = {"average_precision", N_("Average precision"),
                                      N_("How clean the top of the ranking is: 1 if every member "
                                         "to be found comes first, and near "
                                         "0 if they are lost among the others.")},
    [TF_MEASURE_AUROC] = {"auroc", N_("AUROC"),
                          N_("The chance that a member to be found outranks an object that is not "
                             "on the list: 0.5 is "
                             "guessing, and 1 is perfect.")},
    [TF_MEASURE_TOP_PRECISION] =
        {"top_precision", N_("Precision in the top 10"),
         N_("The share of a list’s ten best candidates that were members to be found.")},
    [TF_MEASURE_TOP_OF_ALL_TERMS] =
        {"top_precision_all_terms", N_("Top 10"),
         N_("The share of a list’s ten best candidates that were members to be found.")},
    [TF_MEASURE_FIRST_100] =
        {"first_100", N_("First 100"),
         N_("The share of the 100 best candidates that were members to be found.")},
};

static const TfChoice interaction_measures[TF_N_MEASURES] = {
    [TF_MEASURE_AVERAGE_PRECISION] =
        {"average_precision", N_("Average precision"),
         N_("How clean the top of the ranked list is: 1 if every link to be found comes before all "
            "other pairs, and near 0 if they are lost among them.")},
    [TF_MEASURE_AUROC] = {"auroc", N_("AUROC per object"),
                          N_("The chance that a partner to be found outranks another candidate for "
                             "the same object: 0.5 "
                             "is guessing, and 1 is perfect.")},
    [TF_MEASURE_TOP_PRECISION] = {"top_precision", N_("Precision in the top 10"),
                                  N_("The share of an object’s ten best partners that proved true, "
                                     "if it had three or more to "
                                     "find.")},
    [TF_MEASURE_TOP_OF_ALL_TERMS] =
        {"top_precision_all_terms", N_("Top 10 of every object"),
         N_("The share of an object’s ten best partners that proved true, over all objects.")},
    [TF_MEASURE_TERM_AVERAGE_PRECISION] =
        {"term_average_precision", N_("Average precision per object"),
         N_("The average precision among one object’s partners, for those with three or more to "
            "find.")},
};

/* Each order ends with TF_N_MEASURES. */
static const TfMeasure association_order[] = {
    TF_MEASURE_TOP_OF_ALL_TERMS,
    TF_MEASURE_TOP_OF_LESS_STUDIED,
    TF_MEASURE_FIRST_100,
    TF_MEASURE_FIRST_1000,
    TF_MEASURE_AVERAGE_PRECISION,
    TF_MEASURE_TERM_AVERAGE_PRECISION,
    TF_MEASURE_AUROC,
    TF_MEASURE_TOP_PRECISION,
    TF_MEASURE_BALANCED_F1,
    TF_N_MEASURES,
};

static const TfMeasure list_order[] = {
    TF_MEASURE_TOP_OF_ALL_TERMS,
    TF_MEASURE_TOP_OF_LESS_STUDIED,
    TF_MEASURE_FIRST_100,
    TF_MEASURE_AVERAGE_PRECISION,
    TF_MEASURE_AUROC,
    TF_MEASURE_BALANCED_F1,
    TF_N_MEASURES,
};

static const TfMeasure interaction_order[] = {
    TF_MEASURE_FIRST_100,
    TF_MEASURE_FIRST_1000,
    TF_MEASURE_AVERAGE_PRECISION,
    TF_MEASURE_TOP_OF_ALL_TERMS,
    TF_MEASURE_TERM_AVERAGE_PRECISION,
    TF_MEASURE_AUROC,
    TF_MEASURE_BALANCED_F1,
    TF_N_MEASURES,
};

const TfChoice tf_ranker_choices[] = {
    {"model", N_("Model"), N_("The predictions of this study.")},
    {"baseline", N_("Term frequency"),
     N_("A baseline that guesses the most common terms first. Within one term it picks at "
        "random.")},
    {"fame", N_("Fame"),
     N_("A baseline that guesses the best-studied objects first, those with the most data in the "
        "other sources. Across terms it also favours the common ones.")},
    {0},
};

static const TfChoice column_rankers[TF_N_RANKERS] = {
    [TF_RANKER_FREQUENCY] = {"baseline", N_("Most annotated"),
                             N_("A baseline for a column with no known pair, which guesses the "
                                "rows with the most known "
                                "pairs first.")},
};

static const TfChoice list_rankers[TF_N_RANKERS] = {
    [TF_RANKER_FREQUENCY] =
        {"baseline", N_("Chance"),
         N_("A baseline that picks at random. Among several lists it favours the longer ones.")},
    [TF_RANKER_FAME] = {"fame", N_("Fame"),
                        N_("A baseline that guesses the best-studied objects first, those with the "
                           "most data in the "
                           "other sources.")},
};

static const TfChoice interaction_rankers[TF_N_RANKERS] = {
    [TF_RANKER_FREQUENCY] =
        {"baseline", N_("Best connected"),
         N_("A baseline that links the objects with the most known links first, by the product of "
            "their numbers of links.")},
    [TF_RANKER_FAME] = {"fame", N_("Fame"),
                        N_("A baseline that also favours the best-studied objects, those with the "
                           "most data in the "
                           "other sources.")},
};

const TfChoice *
tf_measure_get_choice(TfMeasure measure, TfQuestion question)
{
  const TfChoice *own = question == TF_QUESTION_LIST           ? list_measures
                        : question == TF_QUESTION_INTERACTIONS ? interaction_measures
                                                               : tf_measure_choices;

  return own[measure].key ? &own[measure] : &tf_measure_choices[measure];
}

const TfChoice *
tf_ranker_get_choice(TfRanker ranker, TfQuestion question, TfHoldoutKind kind)
{
  const TfChoice *own = question == TF_QUESTION_LIST           ? list_rankers
                        : question == TF_QUESTION_INTERACTIONS ? interaction_rankers
                        : kind == TF_HOLDOUT_COLUMNS           ? column_rankers
                                                               : tf_ranker_choices;

  return own[ranker].key ? &own[ranker] : &tf_ranker_choices[ranker];
}

TfMeasureTable
tf_measure_table_make(const TfHoldoutMetrics *metrics, TfQuestion question, TfHoldoutKind kind)
{
  const TfMeasure *order = question == TF_QUESTION_LIST           ? list_order
                           : question == TF_QUESTION_INTERACTIONS ? interaction_order
                                                                  : association_order;
  TfMeasureTable table = {.n_methods = TF_N_RANKERS};

  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
    table.methods[ranker] = tf_ranker_get_choice(ranker, question, kind);
  for (; *order != TF_N_MEASURES; order++, table.n_measures++) {
    table.measures[table.n_measures] = tf_measure_get_choice(*order, question);
    for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
      table.figures[table.n_measures][ranker] =
          tf_measures_get(tf_holdout_metrics_get(metrics, ranker), *order);
  }
  return table;
}

TfMeasureTable
tf_quality_tabulate(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind)
{
  if (!quality->values)
    return tf_measure_table_make(tf_quality_get_metrics(quality, basis, kind), quality->question,
                                 kind);

  const TfValueMetrics *metrics = &quality->values->by_kind[kind];
  TfMeasureTable table = {.n_methods = TF_N_ESTIMATORS, .n_measures = TF_N_VALUE_MEASURES};
  for (TfEstimator estimator = 0; estimator < TF_N_ESTIMATORS; estimator++)
    table.methods[estimator] = &tf_estimator_choices[estimator];
  for (TfValueMeasure measure = 0; measure < TF_N_VALUE_MEASURES; measure++) {
    table.measures[measure] = &tf_value_measure_choices[measure];
    for (TfEstimator estimator = 0; estimator < TF_N_ESTIMATORS; estimator++)
      table.figures[measure][estimator] =
          metrics->hidden > 0 ? metrics->measures[estimator][measure] : NAN;
  }
  return table;
}

gboolean
tf_measure_table_has_figures(const TfMeasureTable *table)
{
  for (guint measure = 0; measure < table->n_measures; measure++)
    if (!isnan(table->figures[measure][0]))
      return TRUE;
  return FALSE;
}

char *
tf_quality_name_kind(const TfQuality *quality, TfHoldoutKind kind, const char *row_type,
                     const char *column_type)
{
  g_autofree char *objects =
      tf_inflect(kind == TF_HOLDOUT_COLUMNS ? column_type : row_type, TF_MANY);
  gboolean is_known = kind == TF_HOLDOUT_PAIRS;

  switch (quality->question) {
  case TF_QUESTION_LIST:
    /* Translators: here and below, %s is a kind of object, such as "genes". */
    return g_strdup_printf(_("All %s"), objects);
  case TF_QUESTION_INTERACTIONS:
    return g_strdup_printf(is_known ? _("Linked %s") : _("Unlinked %s"), objects);
  case TF_QUESTION_MEASUREMENTS:
    return is_known ? g_strdup(_("Single values")) : g_strdup_printf(_("Unmeasured %s"), objects);
  default:
    if (kind == TF_HOLDOUT_COLUMNS)
      return g_strdup_printf(_("New %s"), objects);
    return g_strdup_printf(is_known ? _("Annotated %s") : _("Unannotated %s"), objects);
  }
}

char *
tf_holdout_metrics_describe_terms(const TfHoldoutMetrics *metrics, TfQuestion question,
                                  const char *column_type)
{
  if (metrics->judged_terms == 0 || question == TF_QUESTION_LIST)
    return NULL;

  g_autofree char *terms = tf_inflect(column_type, metrics->judged_terms);
  return g_strdup_printf(question == TF_QUESTION_INTERACTIONS
                             /* Translators: as in "120 of 300 genes". */
                             ? _("%s of %s %s had three or more partners to find.")
                             /* Translators: as in "120 of 300 GO terms". */
                             : _("%s of %s %s had three or more associations to find."),
                         tf_text_count(metrics->averaged_terms).text,
                         tf_text_count(metrics->judged_terms).text, terms);
}
