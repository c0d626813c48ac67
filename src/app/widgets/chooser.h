/* Shows the system's file chooser, and remembers the last folder for each purpose. */

#pragma once

#include <gtk/gtk.h>

typedef enum {
  TF_CHOOSE_FILE,
  TF_CHOOSE_FILES,
  TF_CHOOSE_SAVE,
  TF_CHOOSE_FOLDER,
} TfChooserMode;

/* Each purpose remembers the folder that was last used for it. */
typedef enum {
  TF_PURPOSE_DATA,
  TF_PURPOSE_EXPORT,
  TF_PURPOSE_STUDY,
} TfChooserPurpose;

typedef struct {
  const char *name;     /* translated */
  const char *suffixes; /* without dots, such as "tsv txt"; NULL for any file */
} TfChooserFilter;

typedef struct {
  TfChooserMode mode;
  TfChooserPurpose purpose;
  const char *title;
  const char *name;   /* suggested when saving, with its suffix; it is made safe */
  const char *folder; /* where to start, or NULL for the remembered folder */
  const TfChooserFilter *filters;
  guint n_filters;
} TfChooser;

/* Borrows `paths`, which holds at least one path and ends with NULL. A new name to save under that
 * was typed without a suffix has gained the first suffix of the chosen filter. */
typedef void (*TfChosenFunc)(GtkWidget *owner, const char *const *paths, gpointer data);

/* Shows the file chooser over the window of `owner`, a widget, and takes ownership of `data`.
 * `chosen` is not called if the user cancels or the owner goes away; `free_data`, if not NULL,
 * always is. */
void tf_chooser_show(gpointer owner, const TfChooser *chooser, TfChosenFunc chosen, gpointer data,
                     GDestroyNotify free_data);
