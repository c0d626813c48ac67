/* Parses and formats the conditions by which the lines of a table are filtered, such as
 * "padj<0.05" and "Organism=Human". */

#pragma once

#include <glib.h>

typedef enum {
  TF_OPERATOR_EQUAL,
  TF_OPERATOR_UNEQUAL,
  TF_OPERATOR_BELOW,
  TF_OPERATOR_AT_MOST,
  TF_OPERATOR_ABOVE,
  TF_OPERATOR_AT_LEAST,
  TF_N_OPERATORS,
} TfOperator;

/* A line is kept if it meets every condition, except that of several TF_OPERATOR_EQUAL on one
 * column it needs only one. The structure owns its strings. */
typedef struct {
  char *column; /* its heading, or its number from 1 */
  TfOperator comparison;
  char *value;   /* may be empty, to compare with empty cells */
  double number; /* `value`, for the comparisons of size */
} TfCondition;

/* Fills `condition`, which must be all zeros. The caller clears it even after a failure. */
gboolean tf_condition_parse(TfCondition *condition, const char *text, GError **error);
void tf_condition_clear(TfCondition *condition);

/* Returns a new string that tf_condition_parse() reads. */
char *tf_condition_format(const char *column, TfOperator comparison, const char *value);

/* Returns a new string by which a condition can name column `index`, counted from 0: its heading
 * if that is plain and no earlier column has it, and otherwise its number. */
char *tf_condition_name_column(char *const *headings, guint index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfCondition, tf_condition_clear)
