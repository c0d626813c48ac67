/* Puts off work on a widget until the next frame has been drawn. Idle callbacks would not do: many
 * of them run between two frames, and all that they add is then laid out in one. */

#pragma once

#include <gtk/gtk.h>

typedef void (*TfFrameFunc)(gpointer owner);

/* Calls `func(owner)` once, after the next frame in which `widget` is on screen. Nothing is called
 * if the widget or the GObject `owner` goes away first. */
void tf_after_next_frame(gpointer widget, TfFrameFunc func, gpointer owner);
