/* Connects a command to the terminal: its progress line, its output and Ctrl+C. */

#pragma once

#include "cli/command.h"

/* Runs a command with its progress on standard error, if that is a terminal. Ctrl+C cancels it,
 * and a second Ctrl+C ends the process at once. What the command prints with g_print() and
 * g_printerr() is UTF-8 under every locale, and never lands inside the progress line. */
gboolean tf_terminal_run(const TfCommand *command, char **arguments, GError **error);
