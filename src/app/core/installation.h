#pragma once

#include <gio/gio.h>

/* Where the program's own files are, whether it was installed or runs from its build folder. */
typedef enum {
  TF_PLACE_EXAMPLE,
  TF_PLACE_HELP,
  TF_PLACE_SCHEMAS,
  TF_PLACE_TRANSLATIONS,
  TF_N_PLACES,
} TfPlace;

const char *tf_installation_get_folder(TfPlace place);

/* The user's preferences and remembered state. Not a new reference. */
GSettings *tf_installation_get_settings(void);
