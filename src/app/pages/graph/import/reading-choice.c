#include "config.h"

#include "app/pages/graph/import/reading-choice.h"

#include "app/widgets/accessible.h"
#include "app/widgets/drop-down.h"

#include <glib/gi18n.h>

#define TITLE_CHARS 50

struct _TfReadingChoice {
  GtkBox parent_instance;

  GtkLabel *label;
  GtkDropDown *drop_down;

  TfImportPreview *import_preview;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(TfReadingChoice, tf_reading_choice, GTK_TYPE_BOX)

static gboolean
agree_on(const TfReadOptions *a, const TfReadOptions *b, const char *key)
{
  g_autofree char *first = tf_read_options_get(a, key);
  g_autofree char *second = tf_read_options_get(b, key);

  return g_strcmp0(first, second) == 0;
}

/* Returns the reading that is in force, or TF_NONE. A filter of the user's does not make it another
 * reading, but two readings may differ in nothing but their conditions. */
static guint
find_present(const TfPreview *preview)
{
  guint found = TF_NONE;
  guint best = 0;

  for (guint r = 0; r < preview->readings->len; r++) {
    const TfReadOptions *options = &((const TfReading *)preview->readings->pdata[r])->options;
    guint agreement = 1 + agree_on(options, &preview->saved, "where") +
                      agree_on(options, &preview->saved, "partner-split");

    if (agree_on(options, &preview->saved, "roles") && agreement > best) {
      found = r;
      best = agreement;
    }
  }
  return found;
}

static void
on_previewed(TfReadingChoice *self)
{
  const TfPreview *preview = tf_import_preview_get_file(self->import_preview);
  guint count = preview->readings->len;
  guint present = find_present(preview);
  g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(count + 1, NULL, TRUE);
  gboolean is_doubtful =
      present != TF_NONE && ((const TfReading *)preview->readings->pdata[present])->is_doubtful;
  g_autofree char *text =
      count > 1
          ? g_strdup_printf(ngettext("This file can be read in %u way. Which do you want?",
                                     "This file can be read in %u ways. Which do you want?", count),
                            count)
          : g_strdup(_("The roles of the columns are only a guess. Check them."));

  for (guint r = 0; r < count; r++)
    g_ptr_array_add(titles, ((TfReading *)preview->readings->pdata[r])->title);
  if (present == TF_NONE)
    g_ptr_array_add(titles, _("The roles that you chose"));
  self->is_showing = TRUE;
  tf_drop_down_set_items(self->drop_down, (const char *const *)titles->pdata);
  gtk_drop_down_set_selected(self->drop_down, MIN(present, count));
  self->is_showing = FALSE;
  gtk_label_set_text(self->label, text);
  tf_accessible_set_description(self->drop_down, text);
  gtk_widget_set_visible(GTK_WIDGET(self->drop_down), count > 1);
  gtk_widget_set_visible(GTK_WIDGET(self), count > 1 || is_doubtful);
}

static gboolean
comes_with_a_reading(const GPtrArray *readings, const char *condition)
{
  for (guint r = 0; r < readings->len; r++) {
    char **where = ((const TfReading *)readings->pdata[r])->options.where;

    if (where && g_strv_contains((const char *const *)where, condition))
      return TRUE;
  }
  return FALSE;
}

/* The user's own filters, such as one for a species, hold for any reading. */
static void
on_selected(TfReadingChoice *self)
{
  const GPtrArray *readings = tf_import_preview_get_file(self->import_preview)->readings;
  char **where = tf_import_preview_get_reading(self->import_preview)->where;
  guint selected = gtk_drop_down_get_selected(self->drop_down);
  g_auto(TfReadOptions) options = {0};

  if (self->is_showing || selected >= readings->len)
    return;
  tf_read_options_copy(&options, &((const TfReading *)readings->pdata[selected])->options);
  for (; where && *where; where++)
    if (!comes_with_a_reading(readings, *where))
      tf_read_options_add_condition(&options, *where, NULL);
  tf_import_preview_set_reading(self->import_preview, &options);
}

void
tf_reading_choice_bind(TfReadingChoice *self, TfImportPreview *import_preview)
{
  self->import_preview = import_preview;
  g_signal_connect_object(import_preview, "previewed", G_CALLBACK(on_previewed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
}

static void
tf_reading_choice_class_init(TfReadingChoiceClass *class)
{
}

static void
tf_reading_choice_init(TfReadingChoice *self)
{
  self->label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "hexpand", TRUE, NULL);
  self->drop_down = GTK_DROP_DOWN(gtk_drop_down_new_from_strings((const char *[]){NULL}));
  tf_drop_down_shorten_at(self->drop_down, TITLE_CHARS, PANGO_ELLIPSIZE_MIDDLE);
  gtk_widget_set_valign(GTK_WIDGET(self->drop_down), GTK_ALIGN_CENTER);
  /* Translators: one way of reading a file. */
  tf_accessible_set_name(self->drop_down, _("Way of reading"));
  gtk_box_set_spacing(GTK_BOX(self), 9);
  gtk_box_append(GTK_BOX(self), gtk_image_new_from_icon_name("dialog-information-symbolic"));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->drop_down));
  gtk_widget_add_css_class(GTK_WIDGET(self), "reading-choice");
}
