#include "config.h"

#include "io/parse/line-filter.h"

#include "base/error.h"
#include "base/ids.h"
#include "io/condition.h"
#include "io/parse/clean-text.h"
#include "io/parse/number.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  TfCondition condition;
  guint column;
} Test;

struct TfLineFilter {
  GArray *tests; /* of Test, sorted by column and then by comparison */
  GString *cleaned;
};

static void
clear_test(gpointer test)
{
  tf_condition_clear(&((Test *)test)->condition);
}

static int
compare_tests(gconstpointer first, gconstpointer second)
{
  const Test *a = first;
  const Test *b = second;

  return a->column != b->column ? (a->column > b->column) - (a->column < b->column)
                                : (int)a->condition.comparison - (int)b->condition.comparison;
}

static const char *
clean(const TfLineFilter *filter, const char *text)
{
  if (tf_text_is_clean(text))
    return text;
  tf_clean_text(filter->cleaned, text);
  return filter->cleaned->str;
}

static guint
find_column(const TfLineFilter *filter, const char *name, const TfCells *header)
{
  guint64 number;

  if (g_ascii_string_to_unsigned(name, 10, 1, G_MAXINT, &number, NULL))
    return number - 1;
  for (guint i = 0; header && i < header->count; i++) {
    const char *heading = clean(filter, header->items[i].text);

    if (g_ascii_strcasecmp(heading + strspn(heading, "# "), name + strspn(name, "# ")) == 0)
      return header->items[i].column;
  }
  return TF_NONE;
}

TfLineFilter *
tf_line_filter_new(char *const *conditions, const TfCells *header, GError **error)
{
  g_autoptr(TfLineFilter) filter = g_new(TfLineFilter, 1);

  *filter = (TfLineFilter){g_array_new(FALSE, TRUE, sizeof(Test)), g_string_new(NULL)};
  g_array_set_clear_func(filter->tests, clear_test);
  for (guint i = 0; conditions[i]; i++) {
    Test *test = &g_array_index(g_array_set_size(filter->tests, i + 1), Test, i);

    if (!tf_condition_parse(&test->condition, conditions[i], error))
      return NULL;
    test->column = find_column(filter, test->condition.column, header);
    if (test->column == TF_NONE) {
      tf_fail(error, TF_ERROR_FORMAT, _("It has no column “%s”, which the filter “%s” needs."),
              test->condition.column, conditions[i]);
      return NULL;
    }
  }
  g_array_sort(filter->tests, compare_tests);
  return g_steal_pointer(&filter);
}

void
tf_line_filter_free(TfLineFilter *filter)
{
  g_array_unref(filter->tests);
  g_string_free(filter->cleaned, TRUE);
  g_free(filter);
}

static gboolean
holds(const TfLineFilter *filter, const TfCondition *condition, const char *cell)
{
  double number = NAN;

  if (!isnan(condition->number))
    tf_number_read(&(TfNumberStyle){0}, cell, &number);
  switch (condition->comparison) {
  case TF_OPERATOR_BELOW:
    return number < condition->number;
  case TF_OPERATOR_AT_MOST:
    return number <= condition->number;
  case TF_OPERATOR_ABOVE:
    return number > condition->number;
  case TF_OPERATOR_AT_LEAST:
    return number >= condition->number;
  default:
    return (number == condition->number || g_str_equal(clean(filter, cell), condition->value)) ==
           (condition->comparison == TF_OPERATOR_EQUAL);
  }
}

gboolean
tf_line_filter_passes(const TfLineFilter *filter, const TfCells *cells)
{
  const Test *tests = (const Test *)filter->tests->data;
  gboolean is_met = FALSE;

  for (guint i = 0; i < filter->tests->len; i++) {
    gboolean has_other_choice = i + 1 < filter->tests->len &&
                                tests[i + 1].column == tests[i].column &&
                                tests[i + 1].condition.comparison == TF_OPERATOR_EQUAL;

    is_met = is_met || holds(filter, &tests[i].condition, tf_cells_get(cells, tests[i].column));
    if (has_other_choice)
      continue;
    if (!is_met)
      return FALSE;
    is_met = FALSE;
  }
  return TRUE;
}
