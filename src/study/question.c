#include "config.h"

#include "study/question.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

static char *
describe_lists(const TfProblem *problem, const char *rows)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gsize members = tf_sparse_count(target->values);
  guint lists = target->values->columns;
  g_autofree char *columns = tf_inflect(problem->types[target->columns].name, lists);

  if (lists > 1)
    /* Translators: "Which other genes belong to each of these 3 pathways?" */
    return g_strdup_printf(_("Which other %s belong to each of these %s %s?"), rows,
                           tf_text_count(lists).text, columns);
  if (members == 1)
    /* Translators: %s is the name of a type, such as "genes". */
    return g_strdup_printf(_("Which other %s belong with this one?"), rows);
  /* Translators: "Which other genes belong with these 40?" */
  return g_strdup_printf(_("Which other %s belong with these %s?"), rows,
                         tf_text_count(members).text);
}

static char *
describe_measurements(const TfProblem *problem, const char *rows, const char *columns)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_loop = tf_problem_has_loop_target(problem);
  guint64 missing = tf_values_count_empty(target->values, is_loop) / (target->is_symmetric ? 2 : 1);
  TfText count = tf_text_count(missing);

  if (missing == 0)
    return g_strdup_printf(_("How well can the values of “%s” be predicted?"), target->name);
  if (is_loop)
    /* Translators: the second %s is the name of a type, such as "genes". */
    return g_strdup_printf(ngettext("What is the %s missing value among the %s?",
                                    "What are the %s missing values among the %s?", missing),
                           count.text, rows);
  /* Translators: "What are the 5,800 missing values of cell lines by drugs?" */
  return g_strdup_printf(ngettext("What is the %s missing value of %s by %s?",
                                  "What are the %s missing values of %s by %s?", missing),
                         count.text, rows, columns);
}

char *
tf_question_describe(const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  g_autofree char *rows = tf_inflect(problem->types[target->rows].name, TF_MANY);
  g_autofree char *columns = tf_inflect(problem->types[target->columns].name, TF_MANY);

  if (problem->question == TF_QUESTION_LIST)
    return describe_lists(problem, rows);
  if (problem->question == TF_QUESTION_MEASUREMENTS)
    return describe_measurements(problem, rows, columns);
  if (problem->question == TF_QUESTION_ASSOCIATIONS)
    /* Translators: "Which further pairs of genes and GO terms are likely?" */
    return g_strdup_printf(_("Which further pairs of %s and %s are likely?"), rows, columns);
  if (target->is_symmetric)
    /* Translators: %s is the name of a type, such as "genes". */
    return g_strdup_printf(_("Which other pairs of %s interact?"), rows);
  /* Translators: %s is the name of a type, such as "genes". */
  return g_strdup_printf(_("Which %s act on which others, beyond the known links?"), rows);
}

const char *
tf_question_explain_fits(TfQuestion question, const TfFitSettings *fit)
{
  if (fit->method == TF_METHOD_CLASSIC ||
      (question != TF_QUESTION_LIST && question != TF_QUESTION_MEASUREMENTS))
    return NULL;
  return _("Here the fits give the modules and factors under Explore, not the predictions.");
}
