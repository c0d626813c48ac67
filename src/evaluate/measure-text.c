/* Names and explains the measures and the baselines. */

#include "config.h"

#include "evaluate/quality.h"

#include "base/inflect.h"
#include "base/text.h"

#include <glib/gi18n.h>

G_STATIC_ASSERT(TF_TOP_K == 10 && TF_LEAST_HIDDEN_PER_TERM == 3); /* as the text below says */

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

const TfMeasure tf_measure_order[TF_N_MEASURES] = {
    TF_MEASURE_TOP_OF_ALL_TERMS,
    TF_MEASURE_TOP_OF_LESS_STUDIED,
    TF_MEASURE_FIRST_100,
    TF_MEASURE_FIRST_1000,
    TF_MEASURE_AVERAGE_PRECISION,
    TF_MEASURE_TERM_AVERAGE_PRECISION,
    TF_MEASURE_AUROC,
    TF_MEASURE_TOP_PRECISION,
    TF_MEASURE_BALANCED_F1,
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

char *
tf_holdout_metrics_describe_terms(const TfHoldoutMetrics *metrics, const char *column_type)
{
  if (metrics->judged_terms == 0)
    return NULL;

  g_autofree char *terms = tf_inflect(column_type, metrics->judged_terms);
  /* Translators: as in "120 of 300 GO terms". */
  return g_strdup_printf(_("%s of %s %s had three or more associations to find."),
                         tf_text_count(metrics->averaged_terms).text,
                         tf_text_count(metrics->judged_terms).text, terms);
}
