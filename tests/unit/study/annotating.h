/* An ontology, lines of GAF and an assertion for the tests of the target's annotations. */

#pragma once

#include "support/loading.h"
#include "support/scratch.h"

/* The root has the children left and right. The leaf is a child of both, and the twig of left. */
#define ROOT "GO:0000001"
#define LEFT "GO:0000002"
#define RIGHT "GO:0000003"
#define LEAF "GO:0000004"
#define TWIG "GO:0000005"
#define FORMER_RIGHT "GO:0000033"
#define STRAY "GO:0000009" /* the ontology lacks it */

#define OBO                                                                                        \
  "format-version: 1.2\n\n"                                                                        \
  "[Term]\nid: " ROOT "\nname: root\n\n"                                                           \
  "[Term]\nid: " LEFT "\nname: left\nsubset: goslim_generic\nis_a: " ROOT "\n\n"                   \
  "[Term]\nid: " RIGHT "\nname: right\nalt_id: " FORMER_RIGHT "\nis_a: " ROOT "\n\n"               \
  "[Term]\nid: " LEAF "\nname: leaf\nis_a: " LEFT "\nrelationship: part_of " RIGHT "\n\n"          \
  "[Term]\nid: " TWIG "\nname: twig\nis_a: " LEFT "\n"

#define GAF_FULL(id, qualifier, term, evidence, aspect, taxon, date)                               \
  "DB\t" id "\tsym-" id "\t" qualifier "\t" term "\tPMID:1\t" evidence "\t\t" aspect               \
  "\t\t\tprotein\ttaxon:" taxon "\t" date "\tDB\t\t\n"
#define GAF(id, term, evidence, date) GAF_FULL(id, "", term, evidence, "P", "1", date)

static inline void
attach_ontology(TfStudy *study, const char *type, TfPropagation propagation)
{
  tf_study_find_type(study, type)->ontology = tf_test_write("go.obo", OBO);
  tf_study_find_type(study, type)->propagation = propagation;
}

/* Returns `pairs`, which has the shape of the target or is NULL, as in "a:left b:root=0.5". Terms
 * go by their names. */
static inline char *
describe_pairs(const TfProblem *problem, const TfSparse *pairs)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  const TfProblemType *types[] = {&problem->types[target->rows], &problem->types[target->columns]};
  GString *text = g_string_new(NULL);

  g_assert_true(!pairs ||
                (pairs->rows == target->values->rows && pairs->columns == target->values->columns));
  for (guint r = 0; pairs && r < pairs->rows; r++)
    for (gsize e = pairs->starts[r]; e < pairs->starts[r + 1]; e++) {
      for (guint side = 0; side < TF_N_SIDES; side++) {
        guint object = side == TF_ROWS ? r : pairs->indices[e];
        const char *id = tf_ids_get(types[side]->ids, object);

        g_string_append(text, side == TF_COLUMNS ? ":" : text->len ? " " : "");
        g_string_append(text, g_str_has_prefix(id, "GO:")
                                  ? tf_problem_type_get_label(types[side], object)
                                  : id);
      }
      if (pairs->values[e] != 1)
        g_string_append_printf(text, "=%g", pairs->values[e]);
    }
  return g_string_free(text, FALSE);
}

#define assert_pairs(problem, pairs, expected)                                                     \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *described = describe_pairs(problem, pairs);                                   \
    g_assert_cmpstr(described, ==, expected);                                                      \
  }                                                                                                \
  G_STMT_END

#define assert_target(problem, expected)                                                           \
  assert_pairs(problem, tf_problem_get_target(problem)->values, expected)
