#include "config.h"

#include "runs/store/stored-candidates-private.h"

#include "base/error.h"
#include "runs/store/stored-context-private.h"

#include <glib/gi18n.h>

/* A type is its name, its IDs, and its labels with "" for none. The items are stored as they lie
 * in memory, so a run from a machine of the other byte order is reported as damaged. Version 2 adds
 * the target's context, and uses four bits of an item that version 1 left at zero. Version 4
 * adds the key of the question and whether the pairs are symmetric, and uses one more bit. */
#define STORED_START "(su(sasas)(sasas)ay"
#define CONTEXT_CHILD 5
#define QUESTION_CHILD 6

/* A change to TfCandidate is a change of the stored format. */
G_STATIC_ASSERT(sizeof(TfCandidate) == 20);

static GVariant *
serialize_names(const TfProblemType *type)
{
  GVariantBuilder ids = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);
  GVariantBuilder labels = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);

  for (guint i = 0; i < tf_ids_count(type->ids); i++)
    g_variant_builder_add(&ids, "s", tf_ids_get(type->ids, i));
  for (guint i = 0; type->labels && i < type->labels->len; i++) {
    const char *label = g_ptr_array_index(type->labels, i);

    g_variant_builder_add(&labels, "s", label ? label : "");
  }
  return g_variant_new("(sasas)", type->name, &ids, &labels);
}

GVariant *
tf_candidates_serialize(const TfCandidates *candidates)
{
  GVariant *items = g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, candidates->items,
                                              candidates->count * sizeof(TfCandidate), 1);
  GVariant *context =
      candidates->context
          ? tf_target_context_serialize(candidates->context, tf_ids_count(candidates->row_type.ids))
          : NULL;

  return g_variant_new("(su**@aymv(sb))", candidates->relation, candidates->n_members,
                       serialize_names(&candidates->row_type),
                       serialize_names(&candidates->column_type), items, context,
                       tf_question_choices[candidates->question].key, candidates->is_symmetric);
}

static gboolean
restore_names(GVariant *stored, TfProblemType *type)
{
  g_autofree const char **ids = NULL;
  g_autofree const char **labels = NULL;

  g_free(type->name);
  g_variant_get(stored, "(s^a&s^a&s)", &type->name, &ids, &labels);
  for (guint i = 0; ids[i]; i++)
    if (tf_ids_add(type->ids, ids[i]) != i)
      return FALSE;
  if (!labels[0])
    return TRUE;

  type->labels = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; labels[i]; i++)
    g_ptr_array_add(type->labels, *labels[i] ? g_strdup(labels[i]) : NULL);
  return type->labels->len == tf_ids_count(type->ids);
}

static gboolean
items_are_sound(const TfCandidates *candidates)
{
  guint rows = tf_ids_count(candidates->row_type.ids);
  guint columns = tf_ids_count(candidates->column_type.ids);

  for (gsize i = 0; i < candidates->count; i++) {
    const TfCandidate *item = &candidates->items[i];

    if (item->row >= rows || item->column >= columns || !isfinite(item->score) ||
        (i > 0 && item->score > item[-1].score) || item->percentile < 0 || item->percentile > 100)
      return FALSE;
    if ((tf_candidates_have_one_type(candidates) && item->row == item->column) ||
        (candidates->is_symmetric && item->row > item->column))
      return FALSE;
    for (guint rule = 0; rule < TF_N_RULES; rule++)
      if (item->votes[rule] > candidates->n_members)
        return FALSE;
  }
  return TRUE;
}

static gboolean
restore_context(GVariant *stored, TfCandidates *candidates)
{
  g_autoptr(GVariant) context = NULL;

  if (g_variant_n_children(stored) > CONTEXT_CHILD)
    g_variant_get_child(stored, CONTEXT_CHILD, "mv", &context);
  if (!context)
    return !tf_candidates_are_measurements(candidates);
  candidates->context = tf_target_context_restore(context, tf_ids_count(candidates->row_type.ids),
                                                  tf_ids_count(candidates->column_type.ids));
  return candidates->context &&
         (candidates->context->measured != NULL) == tf_candidates_are_measurements(candidates);
}

static gboolean
restore_question(GVariant *stored, TfCandidates *candidates)
{
  const char *key;

  if (g_variant_n_children(stored) <= QUESTION_CHILD)
    return TRUE;
  g_variant_get_child(stored, QUESTION_CHILD, "(&sb)", &key, &candidates->is_symmetric);

  int question = tf_choice_find(tf_question_choices, key);
  if (question <= TF_QUESTION_AUTOMATIC)
    return FALSE;
  candidates->question = question;
  if (!tf_candidates_have_one_type(candidates))
    return !candidates->is_symmetric && question != TF_QUESTION_INTERACTIONS;
  return !tf_question_has_votes(question) &&
         tf_ids_count(candidates->row_type.ids) == tf_ids_count(candidates->column_type.ids);
}

static TfCandidates *
restore(GVariant *stored)
{
  const char *relation;
  guint32 n_members;
  g_autoptr(GVariant) rows = g_variant_get_child_value(stored, 2);
  g_autoptr(GVariant) columns = g_variant_get_child_value(stored, 3);
  g_autoptr(GVariant) items = g_variant_get_child_value(stored, 4);
  g_autoptr(TfIds) row_ids = tf_ids_new();
  g_autoptr(TfIds) column_ids = tf_ids_new();

  g_variant_get_child(stored, 0, "&s", &relation);
  g_variant_get_child(stored, 1, "u", &n_members);
  gsize size = g_variant_get_size(items);
  if (size % sizeof(TfCandidate) != 0)
    return NULL;

  g_autoptr(TfCandidates) candidates = tf_candidates_new_blank(
      relation, &(TfProblemType){.ids = row_ids}, &(TfProblemType){.ids = column_ids}, n_members,
      size / sizeof(TfCandidate));
  if (size)
    g_variant_store(items, candidates->items);
  if (!restore_names(rows, &candidates->row_type) ||
      !restore_names(columns, &candidates->column_type) || !restore_question(stored, candidates) ||
      !items_are_sound(candidates) || !restore_context(stored, candidates))
    return NULL;
  return g_steal_pointer(&candidates);
}

TfCandidates *
tf_candidates_restore(GVariant *stored, GError **error)
{
  gboolean is_known_type = g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START "mv(sb))")) ||
                           g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START "mv)")) ||
                           g_variant_is_of_type(stored, G_VARIANT_TYPE(STORED_START ")"));
  TfCandidates *candidates = is_known_type ? restore(stored) : NULL;

  if (!candidates)
    tf_fail(error, TF_ERROR_FORMAT, _("The stored predictions are damaged."));
  return candidates;
}
