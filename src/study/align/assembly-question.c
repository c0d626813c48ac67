/* Settles what is asked of the target, and reports a shape that does not suit the question. */

#include "config.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/assembly.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

#define FEW_LISTS 5
#define MOST_LISTS 200

static gboolean
has_described_columns(const TfAssembly *assembly)
{
  guint type = assembly->target->result->columns;

  for (guint s = 0; s < assembly->n_sources; s++) {
    const TfSourcePart *source = &assembly->sources[s];

    if (source != assembly->target && source->result->values && source->settings->weight != 0 &&
        (source->result->rows == type || source->result->columns == type))
      return TRUE;
  }
  return FALSE;
}

static TfQuestion
choose_question(const TfAssembly *assembly)
{
  const TfSourcePart *target = assembly->target;
  const TfSparse *values = target->result->values;

  if (target->settings->question != TF_QUESTION_AUTOMATIC)
    return target->settings->question;
  if (target->is_measured)
    return TF_QUESTION_MEASUREMENTS;
  if (target->n_sides == 1)
    return TF_QUESTION_INTERACTIONS;
  /* Only the classic method lets signed values come this far, and they are no lists. */
  if (!values || values->columns > FEW_LISTS || tf_values_range(values).negative > 0)
    return TF_QUESTION_ASSOCIATIONS;
  return values->columns == 1 || !has_described_columns(assembly) ? TF_QUESTION_LIST
                                                                  : TF_QUESTION_ASSOCIATIONS;
}

static void
check_types(TfSourcePart *target, TfQuestion question)
{
  g_autofree char *rows = tf_inflect(target->settings->rows, TF_MANY);
  g_autofree char *columns = tf_inflect(target->settings->columns, TF_MANY);

  if (target->n_sides == 1 &&
      (question == TF_QUESTION_LIST || question == TF_QUESTION_ASSOCIATIONS))
    tf_findings_add(&target->findings, TF_SEVERITY_ERROR, TF_REMEDY_RESET_QUESTION,
                    _("The question “%s” needs two types, but the target joins %s to each other. "
                      "Choose another question."),
                    _(tf_question_choices[question].title), rows);
  else if (target->n_sides > 1 && question == TF_QUESTION_INTERACTIONS)
    tf_findings_add(&target->findings, TF_SEVERITY_ERROR, TF_REMEDY_RESET_QUESTION,
                    _("Interactions lie within one type, but the target joins %s to %s. Choose "
                      "another question."),
                    rows, columns);
}

static void
check_lists(TfSourcePart *target)
{
  const TfSparse *values = target->result->values;
  g_autofree char *rows = tf_inflect(target->settings->rows, TF_MANY);
  g_autofree char *columns = tf_inflect(target->settings->columns, values->columns);

  if (values->columns > MOST_LISTS)
    tf_findings_add(&target->findings, TF_SEVERITY_ERROR, TF_REMEDY_RESET_QUESTION,
                    _("The target has %s %s, but at most %u can be taken as separate lists. Choose "
                      "another question, or keep fewer of them."),
                    tf_text_count(values->columns).text, columns, MOST_LISTS);
  else if (tf_values_count_empty(values, FALSE) == 0)
    tf_findings_add(&target->findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                    _("All of the study’s %s are listed, so there are no others to rank. Add a "
                      "source that covers more of them, such as annotations or a network."),
                    rows);
}

static gboolean
are_all_equal(const TfSparse *values)
{
  for (gsize e = 1; e < tf_sparse_count(values); e++)
    if (values->values[e] != values->values[0])
      return FALSE;
  return TRUE;
}

static void
check_measurements(TfSourcePart *target)
{
  const TfSparse *values = target->result->values;
  gboolean is_chosen = target->settings->question != TF_QUESTION_AUTOMATIC;

  if (are_all_equal(values))
    tf_findings_add(
        &target->findings, TF_SEVERITY_ERROR,
        is_chosen ? TF_REMEDY_RESET_QUESTION : TF_REMEDY_USE_PRESENCE,
        _("Every value of the target is %s, so there is no difference to predict. Choose another "
          "column of values, or ask which pairs are missing."),
        tf_text_number(values->values[0] == TF_MEASURED_ZERO ? 0 : values->values[0], 4).text);
  else if (tf_values_count_empty(values, target->n_sides == 1) == 0)
    tf_findings_add(&target->findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    _("Every cell of the target is measured, so nothing is left to predict. A run "
                      "still checks how well such values can be predicted."));
}

static void
check_single_row(TfSourcePart *target)
{
  const TfSparse *values = target->result->values;
  g_autofree char *row = tf_inflect(target->settings->rows, 1);
  g_autofree char *columns = tf_inflect(target->settings->columns, values->columns);

  if (values->rows == 1 && values->columns > 1)
    tf_findings_add(&target->findings, TF_SEVERITY_WARNING, TF_REMEDY_SWAP_SIDES,
                    _("The target has a single %s as its row, and %s %s as its columns. Swap its "
                      "sides, so that those are ranked."),
                    row, tf_text_count(values->columns).text, columns);
}

void
tf_assembly_settle_question(TfAssembly *assembly)
{
  TfSourcePart *target = assembly->target;

  if (!target)
    return;

  TfQuestion question = assembly->whole->question = choose_question(assembly);
  check_types(target, question);
  if (!target->result->values)
    return;
  if (question == TF_QUESTION_LIST && target->n_sides > 1)
    check_lists(target);
  else if (question == TF_QUESTION_MEASUREMENTS)
    check_measurements(target);
  check_single_row(target);
}
