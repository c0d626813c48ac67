/* Reads from the user's locale how numbers are written. */

#pragma once

/* Returns the static separator of thousands, which may be empty. Any thread may call it. */
const char *tf_platform_get_thousands_separator(void);
