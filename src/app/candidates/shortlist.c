#include "config.h"

#include "app/candidates/shortlist.h"

#include "base/text.h"

#include <glib/gi18n.h>

/* Select All and one key must not put a million pairs into the study file. */
#define MOST_AT_ONCE 500

static TfStudy *
get_study(TfWorkspace *workspace)
{
  return tf_document_get_study(tf_workspace_get_document(workspace));
}

static const char *
get_row_id(const TfCandidateView *view, const TfCandidate *item)
{
  return tf_ids_get(view->candidates->row_type.ids, item->row);
}

static const char *
get_column_id(const TfCandidateView *view, const TfCandidate *item)
{
  return tf_ids_get(view->candidates->column_type.ids, item->column);
}

const TfStar *
tf_shortlist_find(TfWorkspace *workspace, const TfCandidateView *view, const TfCandidate *item)
{
  const TfStudy *study = get_study(workspace);
  const char *relation = tf_results_get_star_relation(view->results, study);

  return relation ? tf_study_find_star_of(study, relation, get_row_id(view, item),
                                          get_column_id(view, item))
                  : NULL;
}

static TfStar *
add_star(TfStudy *study, const TfCandidateView *view, const TfCandidate *item)
{
  return tf_study_add_star_of(study, tf_results_get_star_relation(view->results, study),
                              get_row_id(view, item), get_column_id(view, item));
}

static TfStudy *
begin_edit(TfWorkspace *workspace, const TfCandidateView *view)
{
  if (tf_results_get_star_relation(view->results, get_study(workspace)))
    return tf_study_copy(get_study(workspace));
  tf_workspace_toast(workspace, _("The target has changed. Run again before starring."));
  return NULL;
}

void
tf_shortlist_toggle(TfWorkspace *workspace, const TfCandidateView *pairs)
{
  if (pairs->count > MOST_AT_ONCE) {
    g_autofree char *text = g_strdup_printf(_("Select at most %s pairs to star them."),
                                            tf_text_count(MOST_AT_ONCE).text);

    tf_workspace_toast(workspace, text);
    return;
  }

  g_autoptr(TfStudy) study = pairs->count ? begin_edit(workspace, pairs) : NULL;
  gboolean all_have_one = TRUE;
  gboolean drops_note = FALSE;
  if (!study)
    return;
  for (gsize i = 0; i < pairs->count; i++)
    all_have_one &= tf_shortlist_find(workspace, pairs, tf_candidate_view_get(pairs, i)) != NULL;
  for (gsize i = 0; i < pairs->count; i++) {
    TfStar *star = add_star(study, pairs, tf_candidate_view_get(pairs, i));

    if (all_have_one) {
      drops_note |= star->note != NULL;
      tf_study_remove_star(study, star);
    }
  }
  tf_document_edit(tf_workspace_get_document(workspace), study,
                   all_have_one ? _("Remove Star") : _("Add Star"), NULL);
  if (drops_note)
    tf_workspace_toast(workspace, _("The note went with its star. Undo brings both back."));
}

void
tf_shortlist_set_note(TfWorkspace *workspace, const TfCandidateView *view, const TfCandidate *item,
                      const char *note)
{
  g_autoptr(TfStudy) study = begin_edit(workspace, view);

  if (!study)
    return;

  TfStar *star = add_star(study, view, item);
  g_autofree char *merge_key =
      g_strjoin("\t", "note", star->relation, star->row, star->column, NULL);
  g_free(star->note);
  star->note = *note ? g_strdup(note) : NULL;
  tf_document_edit(tf_workspace_get_document(workspace), study, _("Edit Note"), merge_key);
}

guint
tf_shortlist_count(TfWorkspace *workspace, const TfResults *results, guint *digest)
{
  const TfStudy *study = get_study(workspace);
  const char *relation = tf_results_get_star_relation(results, study);
  guint count = 0;

  *digest = 0;
  for (guint i = 0; relation && i < study->shortlist->len; i++) {
    const TfStar *star = g_ptr_array_index(study->shortlist, i);

    if (g_strcmp0(star->relation, relation) == 0) {
      g_autofree char *text = g_strdup_printf("%u\t%s\t%s", *digest, star->row, star->column);

      *digest = g_str_hash(text);
      count++;
    }
  }
  return count;
}
