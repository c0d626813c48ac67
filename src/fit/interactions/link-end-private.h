/* Describes the objects at one end of the links: their partners, and the objects that resemble
 * them. */

#pragma once

#include "fit/stacking/neighbours.h"

/* A profile is a sparse row of weights that an object puts on the fitted objects. A stands for the
 * known links, oriented so that its rows are this end. */
typedef enum {
  TF_PROFILE_ITSELF,
  TF_PROFILE_PARTNERS,        /* its row of A */
  TF_PROFILE_SCALED_PARTNERS, /* each divided by the root of its degree at the other end */
  TF_PROFILE_SCALED_CONTACTS, /* likewise, with the direction ignored */
  TF_PROFILE_RULES,           /* the regression of its row of A + I on the other rows */
  TF_PROFILE_LINK_VOTES,      /* its nearest objects by the cosine of those rows */
  TF_PROFILE_ANY_VOTES,       /* the same, or the votes of TF_VIEW_SIDE if it has no partner */
  TF_PROFILE_RIDGES,          /* one for each combined view of neighbours.h */
  TF_PROFILE_VOTES = TF_PROFILE_RIDGES + TF_N_COMBINED_VIEWS, /* one for each view */
} TfProfile;

/* A trait is a number per object. It is no evidence for a pair, but says how to read the evidence.
 */
typedef enum {
  TF_TRAIT_DEGREE,          /* log(1 + the sum of its row of A) */
  TF_TRAIT_OPPOSITE_DEGREE, /* likewise for its column */
  TF_TRAIT_EXPECTED_DEGREE, /* likewise for the mean row of its neighbours in the side sources */
  TF_TRAIT_CLOSENESS,       /* how near those neighbours are */
  TF_N_TRAITS,
} TfTrait;

typedef struct {
  TfSparse *const *side_matrices; /* borrowed */
  guint n_profiles;
  TfSparse **profiles;     /* a row per object; new objects have NULL for those that need links */
  TfSparse **transposes;   /* of the profiles; NULL for new objects */
  TfDense *traits;         /* traits by objects */
  TfNeighbourIndex *index; /* NULL for new objects */
} TfLinkEnd;

/* Describes the fitted objects by `links`, which is A. Returns NULL if `progress` is cancelled. It
 * costs a tf_rules_regress(), a tf_nearest_find() and a tf_link_neighbours_find(). */
TfLinkEnd *tf_link_end_new(const TfScaledProblem *scaled_problem, TfSparse *links,
                           const TfProgress *progress, GError **error);

/* Describes new `objects`, which have no link, by their neighbours among the `fitted` ones. */
TfLinkEnd *tf_link_end_new_unseen(const TfLinkEnd *fitted, TfObjects objects);
void tf_link_end_free(TfLinkEnd *end);

static inline const float *
tf_link_end_get_trait(const TfLinkEnd *end, TfTrait trait)
{
  return end->traits->singles + (gsize)trait * end->traits->columns;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLinkEnd, tf_link_end_free)
