#include "app/widgets/tab-stop.h"

struct _TfTabStop {
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(TfTabStop, tf_tab_stop, ADW_TYPE_BIN)

static gboolean
focus_selected(GtkWidget *widget)
{
  if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_SELECTED)
    return gtk_widget_grab_focus(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (focus_selected(child))
      return TRUE;
  return FALSE;
}

static gboolean
tf_tab_stop_grab_focus(GtkWidget *widget)
{
  return focus_selected(widget) ||
         gtk_widget_child_focus(adw_bin_get_child(ADW_BIN(widget)), GTK_DIR_TAB_FORWARD);
}

/* The list handles the arrow keys itself, so any move that comes here enters or leaves it. */
static gboolean
tf_tab_stop_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return !gtk_widget_get_focus_child(widget) && tf_tab_stop_grab_focus(widget);
}

static void
tf_tab_stop_class_init(TfTabStopClass *class)
{
  GTK_WIDGET_CLASS(class)->focus = tf_tab_stop_focus;
  GTK_WIDGET_CLASS(class)->grab_focus = tf_tab_stop_grab_focus;
}

static void
tf_tab_stop_init(TfTabStop *self)
{
}
