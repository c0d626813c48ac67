#include "app/widgets/lazy-bin.h"

struct _TfLazyBin {
  AdwBin parent_instance;

  TfMakeWidget make;
  GObject *object; /* NULL once the child has been made */
};

G_DEFINE_FINAL_TYPE(TfLazyBin, tf_lazy_bin, ADW_TYPE_BIN)

void
tf_lazy_bin_fill(TfLazyBin *self)
{
  g_autoptr(GObject) object = g_steal_pointer(&self->object);

  if (object)
    adw_bin_set_child(ADW_BIN(self), self->make(object));
}

static void
tf_lazy_bin_map(GtkWidget *widget)
{
  tf_lazy_bin_fill(TF_LAZY_BIN(widget));
  GTK_WIDGET_CLASS(tf_lazy_bin_parent_class)->map(widget);
}

static void
tf_lazy_bin_dispose(GObject *object)
{
  g_clear_object(&TF_LAZY_BIN(object)->object);
  G_OBJECT_CLASS(tf_lazy_bin_parent_class)->dispose(object);
}

static void
tf_lazy_bin_class_init(TfLazyBinClass *class)
{
  G_OBJECT_CLASS(class)->dispose = tf_lazy_bin_dispose;
  GTK_WIDGET_CLASS(class)->map = tf_lazy_bin_map;
}

static void
tf_lazy_bin_init(TfLazyBin *self)
{
}

GtkWidget *
tf_lazy_bin_new(TfMakeWidget make, gpointer object)
{
  TfLazyBin *self = g_object_new(TF_TYPE_LAZY_BIN, NULL);

  self->make = make;
  self->object = g_object_ref(object);
  return GTK_WIDGET(self);
}
