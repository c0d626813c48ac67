#include "config.h"

#include "study/loaded-study.h"

#include <glib/gi18n.h>

const char *
tf_remedy_get_title(TfRemedy remedy)
{
  static const char *const titles[] = {
      [TF_REMEDY_ATTACH_FILE] = N_("Attach File…"),
      [TF_REMEDY_LOCATE_FILE] = N_("Locate File…"),
      [TF_REMEDY_REVIEW_IMPORT] = N_("Review Import…"),
      [TF_REMEDY_CHOOSE_TARGET] = N_("Choose Target…"),
      [TF_REMEDY_TRANSPOSE] = N_("Transpose"),
      [TF_REMEDY_MEND_IDS] = N_("Mend IDs"),
      [TF_REMEDY_ENABLE] = N_("Enable"),
      [TF_REMEDY_USE_PRESENCE] = N_("Use Presence"),
      [TF_REMEDY_USE_PENALTY] = N_("Use as Penalty"),
      [TF_REMEDY_KEEP_DATA] = N_("Leave Them Out"),
      [TF_REMEDY_CLEAR_FILTERS] = N_("Clear Filters"),
  };

  return titles[remedy] ? _(titles[remedy]) : NULL;
}

static gboolean
adopt_mends(const TfMatch *match, TfStudyType *type)
{
  gboolean is_changed = FALSE;

  for (TfMend mend = 0; mend < TF_N_MENDS; mend++)
    if (match->suggested[mend] && !type->mends[mend])
      is_changed = type->mends[mend] = TRUE;
  return is_changed;
}

static gboolean
mend_source(const TfSurvey *survey, TfRemedy remedy, TfStudy *study, TfStudySource *source)
{
  const TfSourceFacts *facts = tf_survey_find_source(survey, source->name);
  TfStudyType *rows = tf_study_find_type(study, source->rows);

  switch (remedy) {
  case TF_REMEDY_TRANSPOSE:
    source->read.transposed = !tf_study_find_source(survey->study, source->name)->read.transposed;
    return TRUE;
  case TF_REMEDY_MEND_IDS:
    return adopt_mends(&facts->row_match, rows) |
           adopt_mends(&facts->column_match, tf_study_find_type(study, source->columns));
  case TF_REMEDY_ENABLE:
    source->enabled = TRUE;
    return TRUE;
  case TF_REMEDY_USE_PRESENCE:
    source->transform = TF_TRANSFORM_PRESENCE;
    return TRUE;
  case TF_REMEDY_USE_PENALTY:
    source->meaning = TF_MEANING_PENALTY;
    return TRUE;
  case TF_REMEDY_KEEP_DATA:
    rows->keep = TF_KEEP_DATA;
    return TRUE;
  default:
    return FALSE;
  }
}

gboolean
tf_survey_apply_remedy(const TfSurvey *survey, const TfFinding *finding, TfStudy *study)
{
  TfStudySource *source = tf_study_find_source(study, finding->source);
  TfStudyType *type = tf_study_find_type(study, finding->type);

  if (source)
    return mend_source(survey, finding->remedy, study, source);
  if (!type || finding->remedy != TF_REMEDY_CLEAR_FILTERS)
    return FALSE;
  tf_study_type_clear_filters(type);
  return TRUE;
}
