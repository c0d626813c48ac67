/* Shows messages and asks questions in dialogs. */

#pragma once

#include <gtk/gtk.h>

/* Shows plain text in a dialog over the window of `widget`, until the user closes it. */
void tf_message_show(gpointer widget, const char *heading, const char *text);

/* An alert offers three answers: a safe one, which is the default, one that loses something, and
 * one that does neither. The last three fields label their buttons, with mnemonics. All text is
 * plain text. */
typedef struct {
  const char *heading;
  const char *text;
  const char *neither;
  const char *lossy;
  const char *safe;
} TfAlert;

typedef enum {
  TF_ANSWER_NEITHER,
  TF_ANSWER_LOSSY,
  TF_ANSWER_SAFE,
} TfAnswer;

typedef void (*TfAnswerFunc)(GtkWindow *window, TfAnswer answer, gpointer data);

/* Shows `alert` over `window`, and takes ownership of `data`. `answered` is not called if the
 * window goes away first; `free_data`, which must not be NULL, always is. */
void tf_message_ask(gpointer window, const TfAlert *alert, TfAnswerFunc answered, gpointer data,
                    GDestroyNotify free_data);
