/* Wraps what concerns the process as a whole: its processors, its priority and its signals. */

#pragma once

#include <glib.h>

/* The exit status by which a shell knows that the user interrupted a command. */
#define TF_EXIT_INTERRUPTED 130

/* Returns how many processors this process may use. A scheduler such as Slurm grants fewer than
 * the machine has. */
guint tf_platform_count_processors(void);

/* Lets the other threads go before the calling one and those that it starts. */
void tf_platform_lower_thread_priority(void);

/* Makes a write past the user's limit on file sizes fail like one to a full disk, instead of ending
 * the process. */
void tf_platform_survive_file_size_limit(void);

/* Has the main context call `func` when the process is interrupted or told to end. If `func`
 * returns G_SOURCE_REMOVE, the same signal ends the process the next time. */
void tf_platform_watch_for_stop(GSourceFunc func, gpointer data);

/* Does the same for the loss of the terminal or the login session. */
void tf_platform_watch_for_hangup(GSourceFunc func, gpointer data);

/* Returns whether standard error is a terminal that can erase a line. */
gboolean tf_platform_has_terminal(void);
