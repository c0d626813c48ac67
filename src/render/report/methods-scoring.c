/* Describes the scorer of each question for the report's methods paragraph. */

#include "config.h"

#include "render/report/methods-private.h"

#include "base/text.h"
#include "fit/association-scorer.h"

#include <glib/gi18n.h>

static void
describe_classic(GString *text, TfQuestion question)
{
  if (question == TF_QUESTION_MEASUREMENTS)
    tf_text_add_sentence(text, _("Missing cells were first filled in with the overall mean plus an "
                                 "offset for their row and one for their column. A prediction is "
                                 "the reconstructed value, averaged over the factorizations."));
  else if (question == TF_QUESTION_ASSOCIATIONS)
    tf_text_add_sentence(
        text, _("A pair’s score is its reconstructed value, averaged over the factorizations; "
                "objects without a known association were folded in from their other relations."));
  else
    tf_text_add_sentence(
        text, _("A score is the reconstructed value, averaged over the factorizations; objects "
                "without an entry in the target were folded in from their other relations."));
}

/* A stored run is described as its own scorer worked, so no earlier scorer's sentence may go. */
static void
describe_stacking(GString *text, const TfRunMetadata *metadata)
{
  if (metadata->scorer_version < 3)
    tf_text_add_sentence(
        text, _("Each factorization was fitted without one fold of the known associations, and its "
                "latent profiles were mapped to the target by ridge regression."));
  else
    tf_text_add_sentence(
        text,
        _("Each factorization was fitted to a smoothed target, in which each pair was estimated "
          "by ridge regression from the object’s other relations and other associations, "
          "without one fold of the known ones. All objects were then folded in."));
  tf_text_add_sentence(
      text, _("Going beyond the published method, the score blends these estimates with local "
              "evidence: the associations of each object’s nearest neighbours, and regression and "
              "implication rules on its features."));
  tf_text_add_sentence(
      text, _("A small neural network learnt how to weigh them from the folds that were left out; "
              "where those held too few associations, the score follows the factorizations "
              "alone."));
  if (metadata->scorer_version < 2)
    return;
  tf_text_add_sentence(
      text, _("The model also learnt from the associations that the known ones imply, and "
              "a fold held each association with everything that only it implies."));
  if (metadata->scorer_version > 2) {
    tf_text_add_sentence(
        text, _("As far as the known associations followed the amount of data on an object, weight "
                "was moved from the local evidence to the factorizations, and well-studied objects "
                "were favoured."));
    return;
  }
  tf_text_add_sentence(
      text, _("A ridge regression of the target on all other relations was among the "
              "evidence. As far as the known associations followed the amount of data on "
              "an object, weight was moved from the local evidence to that regression and "
              "the factorizations, and well-studied objects were favoured."));
}

static gboolean
has_new_columns(const TfCandidates *candidates)
{
  for (gsize i = 0; i < candidates->count; i++)
    if (candidates->items[i].is_column_new)
      return TRUE;
  return FALSE;
}

/* Only the model tells whether the target counted as small. */
static void
describe_two_sided_ridge(GString *text, const TfRun *run)
{
  double learnt =
      run->model ? tf_association_scorer_choose_learnt_share(run->model->scaled_problem) : NAN;

  if (!run->model)
    tf_text_add_sentence(text,
                         _("If the target was too small to learn from alone, that score was "
                           "blended with a kernel ridge regression on the similarities of its rows "
                           "and of its columns (van Laarhoven and Marchiori, 2013)."));
  else if (learnt < 1)
    tf_text_add_sentence(text,
                         _("Since the target is small, that score counted for %.0f%%, and a kernel "
                           "ridge regression on the similarities of its rows and of its columns "
                           "for the rest (van Laarhoven and Marchiori, 2013)."),
                         100 * learnt);
  if (has_new_columns(run->candidates))
    tf_text_add_sentence(text,
                         _("Columns with no known association were scored, as far as other sources "
                           "describe them, from the associations of the columns that resemble "
                           "them, and from any features that they share with a row."));
}

static void
describe_list(GString *text, const TfRun *run)
{
  tf_text_add_sentence(
      text, _("All objects that are not on a list served as its background. Each source gave two "
              "signals, a ridge regression of membership on its features and the summed similarity "
              "to the members, and the amount of data on an object was a further one."));
  if (tf_ids_count(run->candidates->column_type.ids) > 1)
    tf_text_add_sentence(text, _("For each list, the other lists counted as one more source."));
  tf_text_add_sentence(
      text, _("The weights of the signals started from fixed values, and were moved toward those "
              "that best ranked the members, each scored without its own label. A logistic "
              "regression turned the weighted sum into a score from 0 to 1."));
}

static void
describe_interactions(GString *text, const TfRun *run)
{
  tf_text_add_sentence(
      text, "%s",
      run->candidates->is_symmetric
          ? _("Links were taken to have no direction, and no object was paired with itself.")
          : _("Links were taken to be directed, and no object was paired with itself."));
  tf_text_add_sentence(text, _("A pair was described by the numbers of links at its ends, the "
                               "paths of two and three links between them, ridge regressions on "
                               "the known links, and the links of each end’s nearest neighbours."));
  if (run->metadata->n_sources > 1)
    tf_text_add_sentence(text, _("The sources that describe the objects gave further neighbours, "
                                 "and the similarity of the two ends."));
  tf_text_add_sentence(text, _("The score blends a fixed weighing of these signals with a small "
                               "neural network, which was trained on links that had been left out, "
                               "and whose share grew with their number to at most two thirds."));
}

static void
describe_measurements(GString *text, const TfRun *run)
{
  tf_text_add_sentence(
      text,
      _("A missing cell was estimated by its conditional mean, given the measured cells of "
        "its row or its column, in multivariate normal models with a regularized low-rank "
        "covariance. The ridge penalties, and the blend of these models with the row and column "
        "means, were chosen on measured cells that had been left out."));
  if (run->metadata->n_sources > 1)
    tf_text_add_sentence(
        text, _("The sources that describe the rows or the columns entered by Gaussian process "
                "regression, with their kernels weighted by marginal likelihood. That regression "
                "also predicted the rows and columns with no measurement."));
  tf_text_add_sentence(
      text,
      _("The predictions are in the units of the data, and were kept within the measured range."));
}

void
tf_methods_describe_scoring(GString *text, const TfRun *run)
{
  TfQuestion question = run->candidates->question;

  if (run->metadata->fit.method == TF_METHOD_CLASSIC) {
    describe_classic(text, question);
  } else if (question == TF_QUESTION_LIST) {
    describe_list(text, run);
  } else if (question == TF_QUESTION_INTERACTIONS) {
    describe_interactions(text, run);
  } else if (question == TF_QUESTION_MEASUREMENTS) {
    describe_measurements(text, run);
  } else {
    describe_stacking(text, run->metadata);
    if (run->metadata->scorer_version > 3)
      describe_two_sided_ridge(text, run);
  }
}
