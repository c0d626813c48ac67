#pragma once

#include <gio/gio.h>

/* Where the program's own files are, whether it was installed or runs from its build folder. */
typedef enum {
  TF_FOLDER_EXAMPLE,
  TF_FOLDER_HELP,
  TF_FOLDER_SCHEMAS,
  TF_FOLDER_TRANSLATIONS,
  TF_N_FOLDERS,
} TfInstallFolder;

const char *tf_installation_get_folder(TfInstallFolder place);

/* The user's preferences and remembered state. Not a new reference. */
GSettings *tf_installation_get_settings(void);
