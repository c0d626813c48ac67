/* Judges a quality against the baselines. */

#include "config.h"

#include "evaluate/quality.h"

#include <glib/gi18n.h>

const TfChoice tf_verdict_choices[] = {
    {"unknown", N_("The predictions could not be checked"),
     N_("Treat them with care, since nothing shows how often they are right.")},
    {"poor", N_("Not clearly better than guessing the most common terms"),
     N_("Do not plan experiments on these predictions; add a source that bears on the target, or "
        "try other settings.")},
    {"mixed", N_("Only some of the predictions can be trusted"),
     N_("Keep to the kind of prediction that beat the simple guesses.")},
    {"good", N_("Clearly better than guessing the most common terms"),
     N_("Start with the candidates that have the highest expected hit rate.")},
    {"fame", N_("Not clearly better than picking what is best studied"),
     N_("The model beats term frequency, but perhaps only by favouring the objects that have the "
        "most data.")},
    {"leaked", N_("A source gives the answers away"),
     N_("Do not trust the figures or the hit rates. Disable that source, and run again.")},
    {0},
};

/* A gap stands for the words of associations. */
static const TfChoice list_headlines[TF_VERDICT_LEAKED + 1] = {
    [TF_VERDICT_POOR] =
        {"poor", N_("Not clearly better than picking at random"),
         N_("Do not plan experiments on this ranking; add a source that shows what the members "
            "have in common.")},
    [TF_VERDICT_GOOD] = {"good", N_("Clearly better than picking at random"),
                         N_("Start with the candidates at the top of the list.")},
    [TF_VERDICT_FAME] =
        {"fame", N_("Not clearly better than picking what is best studied"),
         N_("The model beats chance, but perhaps only by favouring the objects that have the most "
            "data.")},
};

static const TfChoice interaction_headlines[TF_VERDICT_LEAKED + 1] = {
    [TF_VERDICT_POOR] =
        {"poor", N_("Not clearly better than linking the best-connected pairs"),
         N_("Do not plan experiments on these predictions; add a source that bears on the target, "
            "or try other settings.")},
    [TF_VERDICT_GOOD] = {"good", N_("Clearly better than linking the best-connected pairs"),
                         N_("Start with the candidates that have the highest expected hit rate.")},
    [TF_VERDICT_FAME] =
        {"fame", N_("Not clearly better than picking what is best studied"),
         N_("The model beats the best-connected pairs, but perhaps only by favouring the objects "
            "that have the most data.")},
};

static const TfChoice measurement_headlines[TF_VERDICT_LEAKED + 1] = {
    [TF_VERDICT_UNKNOWN] = {"unknown", N_("The predictions could not be checked"),
                            N_("Treat them with care, since nothing shows how far off they are.")},
    [TF_VERDICT_POOR] =
        {"poor", N_("Not clearly better than the row and column means"),
         N_("The predicted values tell no more than the means do; add a source that bears on the "
            "target.")},
    [TF_VERDICT_MIXED] = {"mixed", N_("Only some of the predictions can be trusted"),
                          N_("Keep to the kind of prediction that beat the means.")},
    [TF_VERDICT_GOOD] = {"good", N_("Clearly better than the row and column means"),
                         N_("Read each predicted value together with its margin of error.")},
    [TF_VERDICT_LEAKED] =
        {"leaked", N_("A source gives the answers away"),
         N_("Do not trust the figures or the margins of error. Disable that source, and run "
            "again.")},
};

static const TfChoice *const headlines[] = {
    [TF_QUESTION_AUTOMATIC] = tf_verdict_choices,
    [TF_QUESTION_ASSOCIATIONS] = tf_verdict_choices,
    [TF_QUESTION_LIST] = list_headlines,
    [TF_QUESTION_INTERACTIONS] = interaction_headlines,
    [TF_QUESTION_MEASUREMENTS] = measurement_headlines,
};

const TfHoldoutMetrics *
tf_quality_get_metrics(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind)
{
  return basis == TF_RATE_FROM_TIME ? &quality->time->by_kind[kind]
                                    : &quality->holdout_metrics[kind];
}

gsize
tf_quality_count_hidden(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind)
{
  if (basis == TF_RATE_FROM_TIME)
    return quality->time && kind < TF_N_MIXED_KINDS ? quality->time->by_kind[kind].hidden : 0;
  return quality->values ? quality->values->by_kind[kind].hidden
                         : quality->holdout_metrics[kind].hidden;
}

gboolean
tf_quality_lists_kind(const TfQuality *quality, TfHoldoutKind kind)
{
  return (kind < TF_N_MIXED_KINDS && !quality->values) ||
         tf_quality_count_hidden(quality, TF_RATE_FROM_HIDDEN, kind) > 0;
}

TfRateBasis
tf_quality_get_basis(const TfQuality *quality)
{
  return tf_time_check_decides(quality->time, TF_HOLDOUT_PAIRS) ||
                 tf_time_check_decides(quality->time, TF_HOLDOUT_OBJECTS)
             ? TF_RATE_FROM_TIME
             : TF_RATE_FROM_HIDDEN;
}

const TfHoldoutMetrics *
tf_quality_get_leading(const TfQuality *quality)
{
  const TfHoldoutMetrics *pairs = &quality->holdout_metrics[TF_HOLDOUT_PAIRS];

  if (tf_quality_get_basis(quality) == TF_RATE_FROM_TIME)
    return &quality->time->all_rows;
  return isnan(pairs->over_baseline.difference) ? &quality->holdout_metrics[TF_HOLDOUT_OBJECTS]
                                                : pairs;
}

static TfVerdict
judge_values(const TfValueMetrics *metrics)
{
  if (metrics->hidden == 0 || isnan(metrics->lead))
    return TF_VERDICT_UNKNOWN;
  return metrics->lead > metrics->lead_margin ? TF_VERDICT_GOOD : TF_VERDICT_POOR;
}

TfVerdict
tf_quality_get_verdict_of_kind(const TfQuality *quality, TfHoldoutKind kind)
{
  if (quality->values)
    return judge_values(&quality->values->by_kind[kind]);

  gboolean is_timed = kind < TF_N_MIXED_KINDS && tf_time_check_decides(quality->time, kind);
  const TfHoldoutMetrics *metrics =
      tf_quality_get_metrics(quality, is_timed ? TF_RATE_FROM_TIME : TF_RATE_FROM_HIDDEN, kind);

  if (isnan(metrics->over_baseline.difference))
    return TF_VERDICT_UNKNOWN;
  if (!tf_holdout_metrics_beats(metrics, TF_RANKER_FREQUENCY))
    return TF_VERDICT_POOR;
  return isnan(metrics->over_fame.difference) || tf_holdout_metrics_beats(metrics, TF_RANKER_FAME)
             ? TF_VERDICT_GOOD
             : TF_VERDICT_FAME;
}

TfVerdict
tf_quality_get_verdict(const TfQuality *quality)
{
  guint counts[G_N_ELEMENTS(tf_verdict_choices)] = {0};

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    counts[tf_quality_get_verdict_of_kind(quality, kind)]++;
  if (counts[TF_VERDICT_UNKNOWN] == TF_N_HOLDOUT_KINDS)
    return TF_VERDICT_UNKNOWN;
  if (quality->repeating_sources && quality->repeating_sources[0])
    return TF_VERDICT_LEAKED;
  if (counts[TF_VERDICT_GOOD] == 0)
    return counts[TF_VERDICT_FAME] > 0 ? TF_VERDICT_FAME : TF_VERDICT_POOR;
  return counts[TF_VERDICT_FAME] + counts[TF_VERDICT_POOR] > 0 ? TF_VERDICT_MIXED : TF_VERDICT_GOOD;
}

const TfChoice *
tf_quality_get_headline(const TfQuality *quality)
{
  TfVerdict verdict = tf_quality_get_verdict(quality);
  const TfChoice *own = &headlines[quality->question][verdict];

  return own->key ? own : &tf_verdict_choices[verdict];
}
