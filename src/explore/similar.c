#include "config.h"

#include "base/inflect.h"
#include "explore/similar-private.h"

#include <glib/gi18n.h>

#define SIGNIFICANT 0.05
#define LEAST_SHOWN_P 0.001
#define ROUNDING 1e-6

TfSimilar *
tf_similar_begin(const TfProblemType *type, const TfSeeds *seeds)
{
  TfSimilar *similar = g_new(TfSimilar, 1);
  TfResultTable *table = tf_result_table_new(
      g_strdup(_("Each seed, left out in turn")),
      g_strdup(_("A seed that the other seeds rank far down does not belong with them.")));
  guint count = seeds->objects->len;

  tf_result_table_add_objects(table, "", type);
  tf_result_table_add_numbers(table, TF_RESULT_COUNT, "rank", C_("place in a list", "Rank"));
  tf_result_table_add_numbers(table, TF_RESULT_SHARE, "ahead_of", _("Ahead of"));
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "similarity", _("Similarity"));
  *similar = (TfSimilar){.left_out_seeds = table,
                         .n_seeds = count,
                         .n_others = tf_ids_count(type->ids) - count,
                         .auroc = count > 1 ? 0 : NAN,
                         .p_value = NAN};
  return similar;
}

TfResultTable *
tf_similar_begin_ranking(const TfProblemType *type, char *help)
{
  g_autofree char *noun = tf_inflect(type->name, TF_MANY);
  TfResultTable *table =
      tf_result_table_new(g_strdup_printf(_("The %s most like the seeds"), noun), help);

  tf_result_table_add_numbers(table, TF_RESULT_COUNT, "rank", C_("place in a list", "Rank"));
  tf_result_table_add_objects(table, "", type);
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "similarity", _("Similarity"));
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "p_value", _("p-value"));
  return table;
}

void
tf_similar_add_left_out(TfSimilar *similar, guint seed, double above, double similarity)
{
  double ahead = 1 - above / similar->n_others;

  tf_result_table_add_line(similar->left_out_seeds,
                           (double[]){seed, 1 + ceil(above), ahead, similarity});
  similar->auroc += ahead / similar->n_seeds;
}

void
tf_similar_set_verdict(TfSimilar *similar, const TfProblemType *type, const char *remark)
{
  if (isnan(similar->p_value)) {
    similar->verdict = g_strdup(_("With one seed the ranking cannot be checked. Add more, to see "
                                  "how well they find each other."));
    return;
  }

  g_autofree char *noun = tf_inflect(type->name, TF_MANY);
  g_autofree char *p_value =
      g_strdup_printf("p %s %.3f", similar->p_value < LEAST_SHOWN_P ? "<" : "=",
                      MAX(similar->p_value, LEAST_SHOWN_P));
  g_autofree char *figures = g_strdup_printf(
      similar->p_value <= SIGNIFICANT
          ? _("The seeds are more alike than random ones (%s). Left out in turn, a seed "
              "comes ahead of %.0f%% of the other %s on average; chance is 50%%.")
          : _("The seeds are not clearly more alike than random ones (%s), so take the "
              "ranking with care. Left out in turn, a seed comes ahead of %.0f%% of the other %s "
              "on average; chance is 50%%."),
      p_value, floor(100 * similar->auroc + ROUNDING), noun);
  similar->verdict = g_strjoin(" ", figures, remark, NULL);
}

void
tf_similar_free(TfSimilar *similar)
{
  g_clear_pointer(&similar->ranking, tf_result_table_unref);
  tf_result_table_unref(similar->left_out_seeds);
  g_free(similar->verdict);
  g_clear_pointer(&similar->weights, tf_result_table_unref);
  g_clear_pointer(&similar->defining, tf_result_table_unref);
  g_clear_pointer(&similar->results, tf_results_unref);
  g_clear_pointer(&similar->quality, tf_quality_unref);
  g_free(similar);
}
