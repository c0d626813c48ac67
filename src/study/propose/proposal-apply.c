/* Edits a study as a proposal says. */

#include "study/propose/proposal.h"

static TfStudyType *
ensure_type(TfStudy *study, const char *name, const gboolean *normalizations)
{
  TfStudyType *type = tf_study_find_type(study, name);

  if (!type)
    type = tf_study_add_type(study, name);
  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    type->normalizations[normalization] |= normalizations[normalization];
  return type;
}

TfStudySource *
tf_proposal_apply(const TfProposal *proposal, TfStudy *study)
{
  if (proposal->role == TF_ROLE_UNUSABLE)
    return NULL;

  TfStudyType *rows = ensure_type(study, proposal->rows, proposal->row_normalizations);
  if (proposal->role == TF_ROLE_LABELS) {
    g_free(rows->labels);
    rows->labels = g_strdup(proposal->path);
    return NULL;
  }

  const TfStudyType *columns =
      proposal->role == TF_ROLE_RELATION
          ? ensure_type(study, proposal->columns, proposal->column_normalizations)
          : rows;
  TfStudySource *source = tf_study_add_source(study, proposal->name, rows->name, columns->name);

  source->file = g_strdup(proposal->path);
  source->row_mapping = g_strdup(proposal->mapping);
  source->read.transposed = proposal->transposed && !source->is_constraint;
  if (proposal->is_penalty)
    source->meaning = TF_MEANING_PENALTY;
  if (proposal->is_ontology && rows->keep == TF_KEEP_ALL)
    rows->keep = TF_KEEP_DATA;
  if (proposal->is_target)
    tf_study_set_target(study, source);
  return source;
}
