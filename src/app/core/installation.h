/* Finds the program's own files and settings, whether it is installed or runs from its build
 * folder. */

#pragma once

#include <gio/gio.h>

typedef enum {
  TF_FOLDER_EXAMPLE,
  TF_FOLDER_HELP,
  TF_FOLDER_SCHEMAS,
  TF_FOLDER_TRANSLATIONS,
  TF_N_FOLDERS,
} TfInstallFolder;

/* Returns an absolute path that stays valid until the program ends. */
const char *tf_installation_get_folder(TfInstallFolder which);

/* Returns the user's preferences and remembered state, as a borrowed object. It aborts the program
 * if the settings schema is not installed. */
GSettings *tf_installation_get_settings(void);
