/* Names the primary modifier of shortcuts, which is Command on macOS and Control elsewhere. GTK 4
 * takes <Primary> to mean Control on every system. */

#pragma once

#ifdef __APPLE__
#define TF_PRIMARY_NAME "Meta"
#define TF_PRIMARY_MASK GDK_META_MASK
#else
#define TF_PRIMARY_NAME "Control"
#define TF_PRIMARY_MASK GDK_CONTROL_MASK
#endif

/* The start of an accelerator, as in TF_PRIMARY "s". */
#define TF_PRIMARY "<" TF_PRIMARY_NAME ">"
