#include "config.h"

#include "io/condition.h"

#include "base/error.h"
#include "io/parse/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define SIGN_CHARACTERS "=<>!"

static const char *const signs[TF_N_OPERATORS] = {"=", "!=", "<", "<=", ">", ">="};

gboolean
tf_condition_parse(TfCondition *condition, const char *text, GError **error)
{
  const char *sign = text + strcspn(text, SIGN_CHARACTERS);
  gsize length = 0;

  for (TfOperator comparison = 0; comparison < TF_N_OPERATORS; comparison++)
    if (g_str_has_prefix(sign, signs[comparison]) && strlen(signs[comparison]) > length) {
      condition->comparison = comparison;
      length = strlen(signs[comparison]);
    }
  condition->column = g_strstrip(g_strndup(text, sign - text));
  condition->value = g_strstrip(g_strdup(sign + length));
  if (length == 0 || !*condition->column)
    return tf_fail(error, TF_ERROR_STUDY,
                   _("“%s” is no condition. Write a column, one of = != < <= > >= and a value, as "
                     "in “padj<0.05”."),
                   text);

  char *end;
  condition->number = g_ascii_strtod(condition->value, &end);
  if (end == condition->value || *end)
    condition->number = NAN;
  if (condition->comparison >= TF_OPERATOR_BELOW && !isfinite(condition->number))
    return tf_fail(error, TF_ERROR_STUDY, _("The condition “%s” must end in a number."), text);
  return TRUE;
}

void
tf_condition_clear(TfCondition *condition)
{
  g_clear_pointer(&condition->column, g_free);
  g_clear_pointer(&condition->value, g_free);
}

char *
tf_condition_format(const char *column, TfOperator comparison, const char *value)
{
  return g_strconcat(column, signs[comparison], value, NULL);
}

char *
tf_condition_name_column(char *const *headings, guint index)
{
  const char *heading = headings[index];
  gboolean is_plain =
      *heading && !strpbrk(heading, SIGN_CHARACTERS) && !tf_number_is_whole(heading);

  for (guint c = 0; c < index; c++)
    is_plain &= g_ascii_strcasecmp(headings[c], heading) != 0;
  return is_plain ? g_strdup(heading) : g_strdup_printf("%u", index + 1);
}
