/* Holds a widget that is made only when it is first shown. */

#pragma once

#include <adwaita.h>

#define TF_TYPE_LAZY_BIN (tf_lazy_bin_get_type())
G_DECLARE_FINAL_TYPE(TfLazyBin, tf_lazy_bin, TF, LAZY_BIN, AdwBin)

typedef GtkWidget *(*TfMakeWidget)(gpointer object);

/* Returns a bin whose child will be `make(object)`. It holds a reference to the GObject `object`
 * until then. */
GtkWidget *tf_lazy_bin_new(TfMakeWidget make, gpointer object);

/* Makes the child now, unless that has been done. */
void tf_lazy_bin_fill(TfLazyBin *self);
