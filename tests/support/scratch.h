#pragma once

#include <glib.h>

/* Starts GLib's test framework with a home folder that is emptied after each test that uses it. */
void tf_test_init(int *argc, char ***argv);

/* Where the program keeps the user's data, within that folder. */
const char *tf_test_data_folder(void);

/* A path in that folder. Its parents exist. */
char *tf_test_path(const char *name);

/* Writes `text` to such a path and returns the path. */
char *tf_test_write(const char *name, const char *text);

/* The content of a file that must exist. */
char *tf_test_read(const char *path);

/* Until the test ends, the readers take so much memory to be free. */
void tf_test_set_free_memory(guint mebibytes);

/* Stands in for a full disk: no file of this process can grow beyond `bytes`. 0 lifts the limit. */
void tf_test_limit_files(gsize bytes);
