/* Judges a quality against the two baselines. */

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

const TfHoldoutMetrics *
tf_quality_get_metrics(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind)
{
  return basis == TF_RATE_FROM_TIME ? &quality->time->by_kind[kind]
                                    : &quality->holdout_metrics[kind];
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
