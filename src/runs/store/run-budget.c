/* Keeps a run store within its budget of bytes. */

#include "config.h"

#include "base/text.h"
#include "runs/store/run-folder-private.h"
#include "runs/store/run-store-private.h"

#include <glib/gi18n.h>

void
tf_run_store_keep_to_budget(const TfRunStore *store, const char *just_saved, GString *notice)
{
  g_autoptr(GPtrArray) folders = tf_run_store_list_folders(store);
  g_autoptr(GPtrArray) oldest_first = g_ptr_array_new();
  g_autofree char *budget = g_format_size(store->budget);
  guint64 used = 0;
  guint deleted = 0;

  for (guint i = folders->len; i-- > 0;) {
    g_autofree char *name = tf_run_folder_get_name(folders->pdata[i]);

    used += tf_run_folder_measure(folders->pdata[i]);
    if (i > 0 && !name && !g_str_equal(folders->pdata[i], just_saved))
      g_ptr_array_add(oldest_first, folders->pdata[i]);
  }
  for (guint i = 0; i < oldest_first->len && used > store->budget; i++) {
    used -= tf_run_folder_measure(oldest_first->pdata[i]);
    tf_run_folder_drop_model(oldest_first->pdata[i]);
    used += tf_run_folder_measure(oldest_first->pdata[i]);
  }
  for (guint i = 0; i < oldest_first->len && used > store->budget; i++) {
    used -= tf_run_folder_measure(oldest_first->pdata[i]);
    deleted += tf_run_folder_remove(oldest_first->pdata[i], NULL);
  }

  if (deleted > 0)
    tf_text_add_sentence(
        notice,
        ngettext("%u old run was deleted to stay within %s. Name a run to keep it.",
                 "%u old runs were deleted to stay within %s. Name a run to keep it.", deleted),
        deleted, budget);
  if (used > store->budget)
    tf_text_add_sentence(notice,
                         _("The newest run and the named ones take more than the %s set aside "
                           "for this study. Delete those that you no longer need."),
                         budget);
}
