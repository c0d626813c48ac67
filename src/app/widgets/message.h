#pragma once

#include <gtk/gtk.h>

/* Shows plain text in a dialog over the window of `widget`, until the user closes it. */
void tf_message_show(gpointer widget, const char *heading, const char *text);

/* A choice between a safe way on, which is the default, one that loses something, and neither.
 * All of it is plain text; the buttons' labels have mnemonics. */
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

/* `answered` is not called if the window goes away first; `free_data` always is. */
void tf_message_ask(gpointer window, const TfAlert *question, TfAnswerFunc answered, gpointer data,
                    GDestroyNotify free_data);
